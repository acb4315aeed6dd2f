import { ParserRuleContext, TerminalNode } from 'antlr4ng';
import type * as A from '../ast';
import { span } from '../edits';
import * as P from '../generated/CypherParser';
import { unquoteName } from '../names';
import { T, type Token } from '../tokens';
import { buildMap } from './atoms';
import { buildWhere } from './clause-parts';
import {
  buildLiteral,
  buildParameter,
  buildVariable,
  firstToken,
  lastToken,
  optional,
  placeOf,
  tokenOf,
  tokensOf,
  wordOf,
} from './leaves';
import { buildExpression } from './operators';

type Owner = A.LabelName['of'];

export function buildPath(context: P.PathPatternContext): A.PathPattern {
  const shortest = context.shortestPath();
  const pieces = shortest ? [shortest.pathPiece()] : context.pathPiece();
  return {
    kind: 'PathPattern',
    ...placeOf(context),
    variable: optional(context.name(), buildVariable),
    selector: optional(context.selector(), buildSelector),
    shortest: shortest ? wordOf(firstToken(shortest)) : undefined,
    elements: pieces.flatMap(buildElements),
  };
}

export function buildPatternExpression(context: P.PatternExpressionContext): A.PathPattern {
  const place = span(firstToken(context), tokenOf(context.RPAREN()));
  const first: A.NodePattern = { kind: 'NodePattern', ...place, ...buildFiller(context.filler(), 'node') };
  return { kind: 'PathPattern', ...placeOf(context), elements: [first, ...buildElements(context)] };
}

export function buildSchemaPattern(context: P.SchemaPatternContext): A.PathPattern {
  return { kind: 'PathPattern', ...placeOf(context), elements: buildElements(context) };
}

function buildElements({ children }: ParserRuleContext): A.PatternElement[] {
  const elements: A.PatternElement[] = [];
  for (const child of children) {
    if (child instanceof P.NodePatternContext) {
      elements.push({ kind: 'NodePattern', ...placeOf(child), ...buildFiller(child.filler(), 'node') });
    } else if (child instanceof P.RelationshipPatternContext) elements.push(buildRelationship(child));
    else if (child instanceof P.PathGroupContext) elements.push(buildGroup(child));
    else if (child instanceof P.QuantifierContext) {
      (elements.at(-1) as A.RelationshipPattern).quantifier = buildRepetition(child);
    }
  }
  return elements;
}

function buildFiller(
  context: P.FillerContext | P.RelationshipPatternContext,
  owner: Owner,
): Pick<A.NodePattern, 'variable' | 'labels' | 'properties' | 'where'> {
  const labels = context.labels();
  return {
    variable: optional(context.name(), buildVariable),
    labels: labels ? buildLabels(labels, owner) : undefined,
    properties: optional(context.properties(), buildProperties),
    where: optional(context.where(), buildWhere),
  };
}

export function buildProperties(context: P.PropertiesContext | P.MapOrParameterContext): A.MapLiteral | A.Parameter {
  return optional(context.mapLiteral(), buildMap) ?? buildParameter(context);
}

function buildRelationship(context: P.RelationshipPatternContext): A.RelationshipPattern {
  const left = context.children[0] instanceof TerminalNode;
  const right = context.children.at(-1) instanceof TerminalNode;
  const opening = context.LBRACKET();
  return {
    kind: 'RelationshipPattern',
    ...placeOf(context),
    ...buildFiller(context, 'relationship'),
    direction: left ? (right ? 'both' : 'left') : right ? 'right' : 'none',
    brackets: opening ? span(tokenOf(opening), tokenOf(context.RBRACKET()!)) : undefined,
    length: optional(context.pathLength(), buildRepetition),
  };
}

function buildGroup(context: P.PathGroupContext): A.PathGroup {
  return {
    kind: 'PathGroup',
    ...placeOf(context),
    path: buildPath(context.pathPattern()),
    where: optional(context.where(), buildWhere),
    quantifier: optional(context.quantifier(), buildRepetition),
  };
}

function buildRepetition(context: P.QuantifierContext | P.PathLengthContext): A.Repetition {
  const tokens = tokensOf(context);
  const bound = (token: Token | undefined): number | undefined =>
    token?.type === T.NUMBER ? Number(token.text.replaceAll('_', '')) : undefined;
  const separator = tokens.findIndex(({ type }) => type === T.COMMA || type === T.DOTDOT);
  const unstatedMin = context instanceof P.PathLengthContext || tokens[0]!.type === T.PLUS ? 1 : 0;
  return {
    ...placeOf(context),
    min: bound(tokens[1]) ?? unstatedMin,
    max: bound(tokens[separator < 0 ? 1 : separator + 1]),
  };
}

function buildSelector(context: P.SelectorContext): A.Selector {
  const words = [context.ANY(), context.ALL(), context.SHORTEST()].flatMap(
    (word) => word?.getText().toUpperCase() ?? [],
  );
  if (context.GROUP() ?? context.GROUPS()) words.push('GROUPS');
  const count = context.pathCount();
  return {
    kind: 'Selector',
    ...placeOf(context),
    search: words.join(' ') || undefined,
    count: count?.PARAMETER() ? buildParameter(count) : count ? buildLiteral(firstToken(count)) : undefined,
    mode: optional(context.pathMode(), (mode) => wordOf(firstToken(mode))),
  };
}

export function buildLabels(context: P.LabelsContext, owner: Owner): A.Labels {
  const expression = buildLabelExpression(context.labelOr(), owner);
  return { kind: 'Labels', ...placeOf(context), introducer: wordOf(firstToken(context)), expression };
}

export function buildLabelName(context: P.LabelNameContext, of: Owner): A.LabelName {
  const { text, start, end } = firstToken(context);
  return { kind: 'LabelName', start, end, name: unquoteName(text), of };
}

export function buildLabelExpression(context: P.LabelOrContext | P.LabelAndContext, owner: Owner): A.LabelExpression {
  const operands: A.LabelExpression[] = [];
  const symbols: A.Word[] = [];
  for (const child of context.children) {
    if (child instanceof P.LabelAndContext) operands.push(buildLabelExpression(child, owner));
    else if (child instanceof P.LabelNotContext) operands.push(buildLabelOperand(child, owner));
    else {
      const symbol = wordOf(tokenOf(child as TerminalNode));
      const bar = symbols.length === operands.length ? symbols.pop() : undefined;
      symbols.push(bar ? { ...span(bar, symbol), text: '|:' } : symbol);
    }
  }
  if (symbols.length === 0) return operands[0]!;
  const operator = context instanceof P.LabelOrContext ? 'or' : 'and';
  return { kind: 'LabelOperation', ...placeOf(context), operator, operands, symbols };
}

function buildLabelOperand(context: P.LabelNotContext, owner: Owner): A.LabelExpression {
  const last = lastToken(context);
  let result: A.LabelExpression = optional(context.labelName(), (name) => buildLabelName(name, owner)) ??
    optional(context.labelOr(), (inner) => buildLabelExpression(inner, owner)) ??
    optional(context.dynamicLabel(), buildDynamicLabel) ?? { kind: 'AnyLabel', ...span(last) };
  for (const bang of context.BANG().reverse()) {
    const symbol = wordOf(tokenOf(bang));
    result = { kind: 'LabelOperation', ...span(symbol, last), operator: 'not', operands: [result], symbols: [symbol] };
  }
  return result;
}

function buildDynamicLabel(context: P.DynamicLabelContext): A.DynamicLabel {
  const expression = context.expression();
  return {
    kind: 'DynamicLabel',
    ...placeOf(context),
    opener: expression ? firstToken(context).text.toLowerCase() : undefined,
    expression: expression ? buildExpression(expression) : buildParameter(context),
  };
}
