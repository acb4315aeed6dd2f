/** What the servers' lists leave out: when each routine arrived, and the functions that work without being listed. */
import type { FunctionSignature } from './routines';

const ARRIVALS: [release: number, functions: string][] = [
  [500, 'elementId isNaN graph.byName graph.names graph.propertiesByName'],
  [512, 'db.nameFromElementId'],
  [513, 'char_length character_length valueType graph.byElementId'],
  [514, 'nullIf'],
  [517, 'normalize'],
  [518, 'vector.similarity.cosine vector.similarity.euclidean'],
  [520, 'btrim'],
  [521, 'lower upper'],
  [202506, 'cosh coth sinh tanh'],
  [202508, 'allReduce'],
  [202509, 'format'],
  [202510, 'vector vector_dimension_count vector_distance vector_norm'],
  [202511, 'coll.distinct coll.flatten coll.indexOf coll.insert coll.max coll.min coll.remove coll.sort'],
  [202602, 'ceiling collect_list duration_between ln path_length percentile_cont percentile_disc stdev_pop stdev_samp'],
  [202602, 'local_datetime local_time zoned_datetime zoned_time'],
  [202603, 'property_exists'],
  [202605, 'string.indexOf string.join string.regexReplace'],
  [202607, 'cardinality'],
  [202608, 'uuid uuid.leastSignificantBits uuid.mostSignificantBits'],
];

const FUNCTION_SINCE: ReadonlyMap<string, number> = new Map(
  ARRIVALS.flatMap(([release, names]) => names.split(' ').map((name) => [name.toLowerCase(), release] as const)),
);

/** Arguments that a function gained later, as `function(argument)`. */
const ARGUMENT_SINCE: ReadonlyMap<string, number> = new Map([
  ['ltrim(trimCharacterString)', 520],
  ['rtrim(trimCharacterString)', 520],
  ['trim(trimSpecification)', 520],
  ...['date', 'datetime', 'duration', 'localdatetime', 'localtime', 'time'].map(
    (name) => [`${name}(pattern)`, 202510] as const,
  ),
]);

/** Procedures that the list of a later release shows as deprecated, while earlier ones had no replacement yet. */
const DEPRECATED_SINCE: ReadonlyMap<string, number> = new Map([
  ['db.create.setVectorProperty', 513],
  ['db.index.vector.createNodeIndex', 526],
  ['db.index.vector.queryNodes', 202604],
  ['db.index.vector.queryRelationships', 202604],
]);

/** The release that brought Cypher 25. Functions that came with or after it are not in Cypher 5. */
export const FIRST_CYPHER_25_RELEASE = 202506;

/** The first release with this built-in function, if 4.4 lacks it. */
export function functionSince(name: string): number | undefined {
  return FUNCTION_SINCE.get(name.toLowerCase());
}

export function isDeprecatedOnlyAfter(procedure: string, release: number): boolean {
  return (DEPRECATED_SINCE.get(procedure) ?? 0) > release;
}

/** A later release's overload as `release` has it: without the optional arguments added since, or not at all. */
export function overloadAt(overload: FunctionSignature, release: number): FunctionSignature[] {
  if ((functionSince(overload.name) ?? 0) > release) return [];
  const later = overload.arguments.filter(
    ({ name }) => (ARGUMENT_SINCE.get(`${overload.name}(${name})`) ?? 0) > release,
  );
  if (later.some((argument) => argument.default === undefined)) return [];
  return [{ ...overload, arguments: overload.arguments.filter((argument) => !later.includes(argument)) }];
}

/** Functions that a release accepts although a Community server's SHOW FUNCTIONS does not give them in this form. */
export function unlistedFunctions(release: number): FunctionSignature[] {
  const text = (name: string): FunctionSignature['arguments'] => [{ name, type: 'STRING' }];
  if (release < 500) {
    const points = ['from', 'to'].map((name) => ({ name, type: 'POINT' }));
    return [
      { name: 'timestamp', arguments: [], returns: 'INTEGER', builtIn: true },
      {
        name: 'distance',
        arguments: points,
        returns: 'FLOAT',
        builtIn: true,
        deprecated: true,
        deprecatedBy: 'point.distance',
      },
    ];
  }
  return [
    { name: 'trim', arguments: text('input'), returns: 'STRING', builtIn: true },
    // Enterprise only. Not marked as built in, so that a connected server's list decides.
    { name: 'db.nameFromElementId', arguments: text('elementId'), returns: 'STRING' },
    { name: 'graph.names', arguments: [], returns: 'LIST<STRING>' },
    { name: 'graph.propertiesByName', arguments: text('name'), returns: 'MAP' },
  ];
}
