import { ParserRuleContext } from 'antlr4ng';
import type * as A from '../ast';
import { span } from '../edits';
import * as P from '../generated/CypherParser';
import { buildMap } from './atoms';
import { buildNameOrParameter, buildWhere, opening } from './clause-parts';
import {
  buildKey,
  buildLiteral,
  buildName,
  buildParameter,
  buildVariable,
  firstToken,
  joinWords,
  keywordsOf,
  lastToken,
  optional,
  optionalWord,
  placeOf,
  tokenOf,
} from './leaves';
import { buildExpression, buildType } from './operators';
import { buildLabelName, buildProperties, buildSchemaPattern } from './patterns';

const R = P.CypherParser;

export const COMMANDS: Readonly<Record<number, (context: never) => A.Command>> = {
  [R.RULE_createCommand]: (context: P.CreateCommandContext) =>
    optional(context.createIndex(), buildCreateIndex) ??
    optional(context.createConstraint(), buildConstraint) ??
    buildAdmin(context),
  [R.RULE_dropIndex]: buildIndex,
  [R.RULE_dropConstraint]: buildConstraint,
  [R.RULE_showCommand]: buildShow,
  [R.RULE_adminCommand]: buildAdmin,
};

/** The word that says what a command acts on, which ends its keyword: CREATE TEXT INDEX, DROP USER. */
const OBJECT =
  /^(INDEX|CONSTRAINT|DATABASE|ALIAS|USER|ROLE|RULE|SERVER|TYPE|PROCEDURE|FUNCTION|TRANSACTION|SETTING|PRIVILEGE)E?S?$/;

function commandBase(context: ParserRuleContext): Pick<A.Command, 'start' | 'end' | 'keyword' | 'words'> {
  const words = keywordsOf(context);
  const isPrivilege = /^(GRANT|DENY|REVOKE)$/.test(words[0]!.text);
  const last = isPrivilege ? 0 : words.findIndex((word) => OBJECT.test(word.text));
  return { ...placeOf(context), keyword: joinWords(words.slice(0, Math.max(last, 0) + 1)), words };
}

function buildIndex(context: P.CreateIndexContext | P.DropIndexContext): A.IndexCommand {
  return {
    kind: 'IndexCommand',
    ...commandBase(context),
    action: context instanceof P.DropIndexContext ? 'drop' : 'create',
    name: optional(context.nameOrParameter(), buildNameOrParameter),
    properties: [],
    listed: false,
    filterProperties: [],
    oldTarget: optional(context.oldIndexTarget(), (target) => ({
      kind: 'OldIndexTarget',
      ...placeOf(target),
      label: buildLabelName(target.labelName(), 'node'),
      keys: target.name().map(buildKey),
    })),
  };
}

function buildCreateIndex(context: P.CreateIndexContext): A.IndexCommand {
  const index = buildIndex(context);
  const target = context.indexedProperties();
  return {
    ...index,
    indexType: index.words.find((word) => /^(BTREE|RANGE|TEXT|POINT|VECTOR|FULLTEXT|LOOKUP)$/.test(word.text)),
    pattern: optional(context.schemaPattern(), buildSchemaPattern),
    properties: optional(target, buildSchemaProperties) ?? [],
    listed: Boolean(target?.LBRACKET()),
    lookup: target?.name(0) ? buildLookup(target) : undefined,
    filterProperties: optional(context.propertyList(), buildSchemaProperties) ?? [],
    options: optional(context.commandOptions(), buildOptions),
  };
}

function buildLookup(context: P.IndexedPropertiesContext): A.FunctionCall {
  const name = buildName([context.name(0)!]);
  const parentheses = span(tokenOf(context.LPAREN()!), lastToken(context));
  const variable = buildVariable(context.name(1)!);
  return { kind: 'FunctionCall', ...span(name, parentheses), name, star: false, arguments: [variable], parentheses };
}

function buildOptions(context: P.CommandOptionsContext): A.MapLiteral | A.Parameter {
  return buildProperties(context.mapOrParameter());
}

function buildSchemaProperties(context: ParserRuleContext): A.Property[] {
  return find(context, P.SchemaPropertyContext).map((property) => ({
    kind: 'Property',
    ...placeOf(property),
    subject: buildVariable(property.name(0)!),
    key: buildKey(property.name(1)!),
  }));
}

function buildConstraint(context: P.CreateConstraintContext | P.DropConstraintContext): A.ConstraintCommand {
  const creates = context instanceof P.CreateConstraintContext;
  return {
    kind: 'ConstraintCommand',
    ...commandBase(context),
    action: creates ? 'create' : 'drop',
    name: optional(context.nameOrParameter(), buildNameOrParameter),
    preposition: optionalWord(context.ON() ?? (creates ? context.FOR() : null)),
    pattern: optional(context.schemaPattern(), buildSchemaPattern),
    requirement: optional(context.requirement(), buildRequirement),
    options: creates ? optional(context.commandOptions(), buildOptions) : undefined,
  };
}

function buildRequirement(context: P.RequirementContext): A.Requirement {
  const kind = context.constraintKind();
  const type = optional(kind?.type() ?? null, buildType);
  return {
    kind: 'Requirement',
    ...opening(context),
    demand: !kind ? 'exists' : type ? 'type' : kind.KEY() ? 'key' : kind.UNIQUE() ? 'unique' : 'not null',
    entity: kind ? optionalWord(kind.NODE() ?? kind.RELATIONSHIP() ?? kind.REL()) : undefined,
    properties: buildSchemaProperties(context),
    type,
  };
}

/** The first that a command's words match is its subject. */
const SUBJECTS: readonly [RegExp, A.ShowSubject][] = [
  [/^TERMINATE/, 'terminate'],
  [/INDEX/, 'indexes'],
  [/CONSTRAINT/, 'constraints'],
  [/PROCEDURE/, 'procedures'],
  [/FUNCTION/, 'functions'],
  [/TRANSACTION/, 'transactions'],
  [/SETTING/, 'settings'],
  [/GRAPH TYPE/, 'graph type'],
  [/ALIAS/, 'aliases'],
  [/DATABASE/, 'databases'],
  [/SERVER/, 'servers'],
  [/PRIVILEGE/, 'privileges'],
  [/ROLE/, 'roles'],
  [/USER/, 'users'],
  [/RULE/, 'auth rules'],
];

function buildShow(context: P.ShowCommandContext): A.ShowCommand {
  const base = commandBase(context);
  const phrase = joinWords(base.words).text;
  const subject = SUBJECTS.find(([pattern]) => pattern.test(phrase))![1];
  return { kind: 'ShowCommand', ...base, subject, arguments: [...buildGraphNames(context), ...buildValues(context)] };
}

function buildAdmin(context: ParserRuleContext): A.AdminCommand {
  const [qualifier] = find(context, P.GraphQualifierContext);
  return {
    kind: 'AdminCommand',
    ...commandBase(context),
    graphs: buildGraphNames(context),
    expressions: buildValues(context),
    pattern: optional(qualifier?.schemaPattern() ?? null, buildSchemaPattern),
    where: optional(qualifier?.where() ?? null, buildWhere),
  };
}

function buildGraphNames(context: ParserRuleContext): A.Name[] {
  return find(context, P.QualifiedNameContext).map((name) => buildName(name.name()));
}

/** The expressions, maps, strings and parameters of a command, outside a privilege's pattern. */
function buildValues(context: ParserRuleContext): A.Expression[] {
  if (context instanceof P.ExpressionContext) return [buildExpression(context)];
  if (context instanceof P.MapLiteralContext) return [buildMap(context)];
  if (context instanceof P.ParameterContext) return [buildParameter(context)];
  if (context instanceof P.PathCountContext && context.PARAMETER()) return [buildParameter(context)];
  if (context instanceof P.TextContext && context.STRING_LITERAL()) return [buildLiteral(firstToken(context))];
  return context instanceof P.GraphQualifierContext ? [] : subRules(context).flatMap(buildValues);
}

function subRules(context: ParserRuleContext): ParserRuleContext[] {
  return context.children.filter((child) => child instanceof ParserRuleContext);
}

function find<Found extends ParserRuleContext>(
  context: ParserRuleContext,
  type: new (...values: never[]) => Found,
): Found[] {
  return context instanceof type ? [context] : subRules(context).flatMap((child) => find(child, type));
}
