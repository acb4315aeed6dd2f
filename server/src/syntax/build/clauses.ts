import type * as A from '../ast';
import { span } from '../edits';
import type * as P from '../generated/CypherParser';
import { CypherParser as R } from '../generated/CypherParser';
import type { Context } from '../runtime';
import { attachParts, opening, PARTS } from './clause-parts';
import { COMMANDS } from './commands';
import {
  buildLiteral,
  buildName,
  buildVariable,
  joinWords,
  keywordsOf,
  leadingWords,
  optional,
  optionalWord,
} from './leaves';
import { buildExpression, buildOperand } from './operators';
import { buildLabels, buildPath } from './patterns';
import { buildQuery } from './queries';

export function buildClauses(contexts: readonly P.ClauseContext[]): A.Clause[] {
  return attachParts(
    contexts.map(({ children }) => {
      const context = children[0] as Context;
      const rule = context.ruleIndex;
      return (CLAUSES[rule] ?? PARTS[rule] ?? COMMANDS[rule])!(context as never);
    }),
  );
}

const CLAUSES: Readonly<Record<number, (context: never) => A.Clause>> = {
  [R.RULE_matchClause]: (context: P.MatchClauseContext) => ({
    kind: 'Match',
    ...opening(context, 2),
    optional: context.OPTIONAL() !== null,
    mode: optional(context.matchMode(), leadingWords),
    paths: context.pattern().pathPattern().map(buildPath),
    hints: [],
  }),
  [R.RULE_returnClause]: (context: P.ReturnClauseContext) => ({ kind: 'Return', ...buildProjection(context) }),
  [R.RULE_withClause]: (context: P.WithClauseContext) => ({ kind: 'With', ...buildProjection(context) }),
  [R.RULE_createClause]: (context: P.CreateClauseContext) => ({
    kind: 'Create',
    ...opening(context, 2),
    paths: context.pattern().pathPattern().map(buildPath),
  }),
  [R.RULE_mergeClause]: (context: P.MergeClauseContext) => ({
    kind: 'Merge',
    ...opening(context),
    path: buildPath(context.pathPattern()),
    actions: context.mergeAction().map((action) => {
      const set = buildSet(action.setClause());
      return { ...set, start: action.start, end: action.end, keyword: joinWords([leadingWords(action), set.keyword]) };
    }),
  }),
  [R.RULE_setClause]: buildSet,
  [R.RULE_removeClause]: (context: P.RemoveClauseContext) => ({
    kind: 'Remove',
    ...opening(context),
    items: context.removeItem().map((item) => optional(item.operand(), buildOperand) ?? buildLabelChange(item)),
  }),
  [R.RULE_deleteClause]: (context: P.DeleteClauseContext) => ({
    kind: 'Delete',
    ...opening(context, 2),
    targets: context.expression().map(buildExpression),
  }),
  [R.RULE_unwindClause]: (context: P.UnwindClauseContext) => ({
    kind: 'Unwind',
    ...opening(context),
    list: buildExpression(context.expression()),
    variable: buildVariable(context.name()),
  }),
  [R.RULE_letClause]: (context: P.LetClauseContext) => ({
    kind: 'Let',
    ...opening(context),
    items: context.letItem().map(buildItem),
  }),
  [R.RULE_filterClause]: (context: P.FilterClauseContext) => ({
    kind: 'Filter',
    ...opening(context),
    condition: buildExpression(context.expression()),
  }),
  [R.RULE_foreachClause]: (context: P.ForeachClauseContext) => ({
    kind: 'Foreach',
    ...opening(context),
    variable: buildVariable(context.name()),
    list: buildExpression(context.expression()),
    clauses: buildClauses(context.clause()),
  }),
  [R.RULE_loadCsvClause]: (context: P.LoadCsvClauseContext) => ({
    kind: 'LoadCsv',
    ...opening(context, 2),
    withHeaders: context.HEADERS() !== null,
    source: buildExpression(context.expression()),
    variable: buildVariable(context.name()),
    terminator: optional(context.STRING_LITERAL(), (literal) => buildLiteral(literal)),
  }),
  [R.RULE_useClause]: buildUse,
  [R.RULE_finishClause]: (context: P.FinishClauseContext) => ({ kind: 'Finish', ...opening(context) }),
  [R.RULE_procedureCall]: (context: P.ProcedureCallContext) => ({
    kind: 'ProcedureCall',
    ...opening(context, 2),
    name: buildName(context.qualifiedName().name()),
    arguments: context.arguments()?.expression().map(buildExpression) ?? [],
    parentheses: optional(context.arguments(), span),
  }),
  [R.RULE_subqueryCall]: (context: P.SubqueryCallContext) => ({
    kind: 'SubqueryCall',
    ...opening(context, context.OPTIONAL() ? 2 : 1),
    imports: optional(context.importList(), (list) => ({
      kind: 'ImportList',
      start: list.start,
      end: list.end,
      star: list.STAR() !== null,
      variables: list.name().map(buildVariable),
    })),
    query: buildQuery(context.query()),
    braces: span(context.LBRACE(), context.RBRACE()),
    inTransactions: optional(context.inTransactions(), buildInTransactions),
  }),
  [R.RULE_startClause]: (context: P.StartClauseContext) => ({
    kind: 'Start',
    ...opening(context),
    items: context.startItem().map((item) => ({
      kind: 'StartItem',
      start: item.start,
      end: item.end,
      variable: buildVariable(item.name(0)!),
      entity: item.NODE() ? 'node' : 'relationship',
      index: optional(item.name(1), (name) => buildName([name])),
      arguments: item.expression().map(buildExpression),
    })),
  }),
};

function buildProjection(context: P.ReturnClauseContext | P.WithClauseContext): Omit<A.With, 'kind'> {
  const projection = context.projection();
  return {
    ...opening(context),
    modifier: optionalWord(projection.DISTINCT() ?? projection.ALL()),
    star: optional(projection.STAR(), (star) => span(star)),
    items: projection.projectionItem().map(buildItem),
  };
}

function buildItem(context: P.ProjectionItemContext | P.LetItemContext): A.ProjectionItem {
  const expression = buildExpression(context.expression());
  return {
    kind: 'ProjectionItem',
    start: context.start,
    end: context.end,
    expression,
    alias: optional(context.name(), buildVariable),
  };
}

function buildSet(context: P.SetClauseContext): A.SetClause {
  const items = context.setItem().map((item): A.Assignment | A.LabelChange => {
    const target = item.operand();
    if (!target) return buildLabelChange(item);
    return {
      kind: 'Assignment',
      start: item.start,
      end: item.end,
      target: buildOperand(target),
      operator: optionalWord(item.EQ() ?? item.PLUS_EQ())!,
      value: buildExpression(item.expression()!),
    };
  });
  return { kind: 'Set', ...opening(context), items };
}

function buildLabelChange(context: P.SetItemContext | P.RemoveItemContext): A.LabelChange {
  const labels = buildLabels(context.labels()!, 'node');
  return {
    kind: 'LabelChange',
    start: context.start,
    end: context.end,
    variable: buildVariable(context.name()!),
    labels,
  };
}

export function buildUse(context: P.UseClauseContext): A.Use {
  let reference = context.graphReference();
  while (reference.graphReference()) reference = reference.graphReference()!;
  return {
    kind: 'Use',
    ...opening(context),
    graph: buildName(reference.qualifiedName()!.name()),
    arguments: reference.arguments()?.expression().map(buildExpression),
  };
}

function buildInTransactions(context: P.InTransactionsContext): A.InTransactions {
  return {
    kind: 'InTransactions',
    start: context.start,
    end: context.end,
    keyword: { ...span(context.first, context.TRANSACTIONS()), text: 'IN TRANSACTIONS' },
    concurrent: optionalWord(context.CONCURRENT()),
    concurrency: optional(context.expression(), buildExpression),
    options: context.transactionOption().map((option) => {
      const keywordLength = option.OF() ? 1 : 2;
      return {
        kind: 'TransactionOption',
        ...opening(option, keywordLength),
        words: keywordsOf(option).slice(keywordLength),
        expressions: option.expression().map(buildExpression),
        variable: optional(option.name(), buildVariable),
      };
    }),
  };
}
