import type * as A from '../../server/src/syntax/ast';
import { applyEdits, insert, replace } from '../../server/src/syntax/edits';
import { parseStatement } from '../../server/src/syntax/parse';

const EXPRESSION =
  /Literal$|Comprehension$|Expression$|Test$|^(Property|FunctionCall|Arithmetic|Comparison|Logical|Case|Subscript|Parameter|MapProjection)$/;

/**
 * Puts a clause or an expression of the donor into the query, under the query's own variable names. Unlike a changed
 * token this mostly parses, so it tries scopes, types and clause order.
 */
export function graft(query: string, donor: string, random: (below: number) => number): string {
  const [host, guest] = [parseStatement(query).nodes, parseStatement(donor).nodes];
  const pick = <Item>(among: readonly Item[]): Item | undefined => among[random(among.length)];
  const isClause = (node: A.Node): boolean => node.parent?.kind === 'SingleQuery';
  const isExpression = (node: A.Node): boolean =>
    EXPRESSION.test(node.kind) || (node.kind === 'Variable' && !node.parent!.kind.endsWith('Pattern'));
  const kind = random(4);
  const fits = kind < 2 ? isClause : isExpression;
  const [place, part] = [pick(host.filter(fits)), pick(guest.filter(fits))];
  if (!place || !part) return query;

  const ownNames = host.flatMap((node) => (node.kind === 'Variable' && node.start <= place.end ? [node] : []));
  const names = new Map<string, string>();
  const renamings = guest.flatMap((node) => {
    if (node.kind !== 'Variable' || node.start < part.start || node.end > part.end) return [];
    const own = random(4) > 0 || kind >= 2 ? pick(ownNames) : undefined;
    if (!names.has(node.name))
      names.set(node.name, own ? query.slice(own.start, own.end) : donor.slice(node.start, node.end));
    return [replace({ start: node.start - part.start, end: node.end - part.start }, names.get(node.name)!)];
  });
  const text = applyEdits(donor.slice(part.start, part.end), renamings);
  return applyEdits(query, [kind === 0 ? insert(place.start, `${text}\n`) : replace(place, ` ${text} `)]);
}
