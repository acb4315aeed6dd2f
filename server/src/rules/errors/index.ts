import type { Rule } from '../rule';
import { columnMismatch } from './column-mismatch';
import { deprecatedSyntax } from './deprecated-syntax';
import { foreignSyntax } from './foreign-syntax';
import { hiddenByGrouping } from './hidden-by-grouping';
import { implicitGroupingKey } from './implicit-grouping-key';
import { invalidBatching } from './invalid-batching';
import { invalidCommand } from './invalid-command';
import { invalidCount } from './invalid-count';
import { invalidExpression } from './invalid-expression';
import { invalidGroupingKey } from './invalid-grouping-key';
import { invalidHint } from './invalid-hint';
import { invalidLabels } from './invalid-labels';
import { invalidLiteral } from './invalid-literal';
import { invalidOption } from './invalid-option';
import { invalidPattern } from './invalid-pattern';
import { invalidProjection } from './invalid-projection';
import { invalidSubquery } from './invalid-subquery';
import { invalidWrite } from './invalid-write';
import { invalidYield } from './invalid-yield';
import { limitExceeded } from './limit-exceeded';
import { misplacedAggregation } from './misplaced-aggregation';
import { misplacedClause } from './misplaced-clause';
import { misplacedParameter } from './misplaced-parameter';
import { missingReturn } from './missing-return';
import { missingSemicolon } from './missing-semicolon';
import { missingWith } from './missing-with';
import { misspeltKeyword } from './misspelt-keyword';
import { misspeltRoutine } from './misspelt-routine';
import { newerSyntax } from './newer-syntax';
import { noBreakSpace, refusedSpace } from './no-break-space';
import { redeclaredVariable } from './redeclared-variable';
import { removedSyntax } from './removed-syntax';
import { syntaxError } from './syntax-error';
import { typeMismatch } from './type-mismatch';
import { typographicCharacter } from './typographic-character';
import { unclosedDelimiter } from './unclosed-delimiter';
import { undefinedVariable } from './undefined-variable';
import { unknownRoutine } from './unknown-routine';
import { wrongArguments } from './wrong-arguments';
import { wrongBracket } from './wrong-bracket';

/** What the target refuses or deprecates, whatever the graph. The more specific an explanation, the earlier it stands. */
export const ERROR_RULES: readonly Rule[] = [
  limitExceeded,
  typographicCharacter,
  unclosedDelimiter,
  wrongBracket,
  misspeltKeyword,
  foreignSyntax,
  syntaxError,
  refusedSpace,
  noBreakSpace,
  removedSyntax,
  misplacedParameter,
  newerSyntax,
  missingSemicolon,
  misplacedClause,
  missingWith,
  unknownRoutine,
  wrongArguments,
  invalidWrite,
  invalidLabels,
  invalidPattern,
  invalidSubquery,
  invalidBatching,
  invalidYield,
  invalidCommand,
  invalidOption,
  invalidLiteral,
  invalidExpression,
  redeclaredVariable,
  misplacedAggregation,
  undefinedVariable,
  invalidCount,
  invalidHint,
  typeMismatch,
  hiddenByGrouping,
  invalidGroupingKey,
  implicitGroupingKey,
  invalidProjection,
  columnMismatch,
  missingReturn,
  misspeltRoutine,
  deprecatedSyntax,
];
