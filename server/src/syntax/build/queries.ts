import type * as A from '../ast';
import type * as P from '../generated/CypherParser';
import { opening } from './clause-parts';
import { buildClauses, buildUse } from './clauses';
import { leadingWords, optional, optionalWord, wordOf } from './leaves';
import { buildExpression } from './operators';

export function buildStatement(context: P.StatementContext): A.Statement {
  const options = context.queryOption();
  const query = buildQuery(context.query());
  return {
    kind: 'Statement',
    start: context.first.start,
    end: query.end,
    modes: options.flatMap((option) => optionalWord(option.EXPLAIN() ?? option.PROFILE()) ?? []),
    versions: options.flatMap((option) => optionalWord(option.NUMBER()) ?? []),
    settings: options
      .flatMap((option) => option.optionSetting())
      .map((setting) => ({ key: wordOf(setting.first), value: wordOf(setting.last) })),
    periodicCommit: optional(context.periodicCommit(), (hint) => ({
      start: hint.start,
      end: hint.end,
      size: hint.NUMBER()?.text,
    })),
    query,
  };
}

export function buildQuery(context: P.QueryContext): A.Query {
  const parts = context.queryPart().map(buildPart);
  if (parts.length === 1) return parts[0]!;
  return {
    kind: 'Sequence',
    start: context.start,
    end: context.end,
    parts,
    operators: context.NEXT().map((next) => wordOf(next)),
  };
}

function buildPart(context: P.QueryPartContext): A.Query {
  const arms = context.arm().map(buildArm);
  if (arms.length === 1) return arms[0]!;
  if (arms.length > 1) {
    return {
      kind: 'Union',
      start: context.start,
      end: context.end,
      arms,
      operators: context.unionOperator().map((it) => leadingWords(it)),
    };
  }
  const branches = context.whenBranch().map((branch) => buildBranch(branch, buildExpression(branch.expression())));
  const otherwise = context.elseBranch();
  if (otherwise) branches.push(buildBranch(otherwise));
  return { kind: 'Conditional', start: context.start, end: context.end, branches };
}

function buildBranch(
  context: P.WhenBranchContext | P.ElseBranchContext,
  condition?: A.Expression,
): A.ConditionalBranch {
  return { kind: 'ConditionalBranch', ...opening(context), condition, query: buildArm(context.arm()) };
}

function buildArm(context: P.ArmContext): A.Query {
  const braced = context.query();
  if (!braced)
    return { kind: 'SingleQuery', start: context.start, end: context.end, clauses: buildClauses(context.clause()) };
  return {
    kind: 'BracedQuery',
    start: context.start,
    end: context.end,
    use: optional(context.useClause(), buildUse),
    query: buildQuery(braced),
  };
}
