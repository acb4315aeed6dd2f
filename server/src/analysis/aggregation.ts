import type * as A from '../syntax/ast';
import { descendants } from '../syntax/tree';
import type { Analysis } from './analysis';

export function isAggregate({ catalog }: Analysis, node: A.Node): node is A.FunctionCall {
  return node.kind === 'FunctionCall' && catalog.functions(node.name.name)[0]?.aggregating === true;
}

/** The outermost aggregating calls in an expression. Those in a subquery are the subquery's own. */
export function aggregatesIn(analysis: Analysis, expression: A.Node): A.FunctionCall[] {
  if (expression.kind === 'Variable') return [];
  const enter = (node: A.Node): boolean => node.kind !== 'SubqueryExpression' && !isAggregate(analysis, node);
  return descendants(expression, enter).filter((node) => isAggregate(analysis, node));
}

export function aggregates(analysis: Analysis, clause: A.Projection): boolean {
  return clause.items.some((item) => aggregatesIn(analysis, item.expression).length > 0);
}

/** What an aggregating WITH or RETURN groups by, apart from the variables of its `*`. */
export function groupingKeys(analysis: Analysis, clause: A.Projection): A.Expression[] {
  if (clause.groupBy && !clause.groupBy.all) return clause.groupBy.keys;
  return clause.items.map((item) => item.expression).filter((key) => aggregatesIn(analysis, key).length === 0);
}
