/** What functions return and procedures yield, beyond their signatures. */
import type * as A from '../../syntax/ast';
import * as t from '../types';
import type { Flow } from './flow';
import { propertiesOf } from './infer-expressions';
import { elementOf, type Inferred, isList, listOf, oneOf, UNKNOWN } from './inferred';

type Result = (first: Inferred, all: readonly Inferred[]) => Inferred | undefined;

const sameList: Result = (list) => (isList(list) ? list : undefined);
const mergedLists: Result = (_, lists) => listOf(oneOf(lists.map(elementOf)));
const flattened: Result = (list, all) => {
  const element = elementOf(list);
  return all.length === 1 && isList(element) && !t.mayBe(elementOf(element).type, t.LIST) ? element : undefined;
};

/** Names in lower case. */
const RESULTS: ReadonlyMap<string, Result> = new Map(
  Object.entries<Result>({
    'collect collect_list': listOf,
    'head last apoc.coll.randomitem apoc.coll.min apoc.coll.max coll.min coll.max': elementOf,
    'min max apoc.agg.first apoc.agg.last apoc.agg.nth': (first) => first,
    'tail reverse coll.distinct coll.sort coll.remove': sameList,
    'apoc.coll.toset apoc.coll.sort apoc.coll.sortnodes apoc.coll.sortmaps apoc.coll.shuffle': sameList,
    'apoc.coll.randomitems apoc.coll.subtract apoc.coll.removeall apoc.coll.remove apoc.coll.intersection': sameList,
    'apoc.coll.union apoc.coll.unionall apoc.coll.disjunction': mergedLists,
    'apoc.coll.flatten coll.flatten': flattened,
    coalesce: (_, all) => oneOf(all),
    nullif: (first) => first,
    properties: propertiesOf,
    nodes: ({ node }) => node && listOf(node),
    relationships: ({ relationship }) => relationship && listOf(relationship),
    startnode: ({ start }) => start,
    endnode: ({ end }) => end,
    'sum avg abs': ({ type, assumed }) => (t.isSurely(type, t.NUMBER) ? { type: t.NUMBER, assumed } : undefined),
  }).flatMap(([names, result]) => names.split(' ').map((name) => [name, result] as const)),
);

export function resultOfCall(call: A.FunctionCall, values: readonly Inferred[]): Inferred | undefined {
  return values[0] && RESULTS.get(call.name.name.toLowerCase())?.(values[0], values);
}

/** An index search yields what the index covers. */
export function valueOfYield(flow: Flow, call: A.ProcedureCall, column: string): Inferred {
  const [first] = call.arguments;
  const isSearch = /^db\.index\.(fulltext|vector)\.query/.test(call.name.name);
  if (!isSearch || (column !== 'node' && column !== 'relationship')) return UNKNOWN;
  const index = first?.kind === 'Literal' ? flow.graph.indexes().find(({ name }) => name === first.value) : undefined;
  const names = index?.labelsOrTypes.length ? index.labelsOrTypes : undefined;
  return { type: column === 'node' ? t.NODE : t.RELATIONSHIP, names, stored: true };
}
