import { functionPage, page, type Entry } from './entry';

export function functionEntries(): Entry[] {
  return [
    ...functionPage(
      'aggregating',
      [
        'avg',
        "The mean of a group's numbers or durations, ignoring `null`s.",
        'UNWIND [1, 2, 6] AS x RETURN avg(x) // 3.0',
      ],
      [
        'collect',
        "A group's values as a list, without `null`s. With no rows it gives an empty list.",
        'UNWIND [1, null, 2] AS x RETURN collect(x) // [1, 2]',
      ],
      [
        'count',
        "How many of a group's values are not `null`. `count(*)` counts its rows.",
        'UNWIND [1, null, 2] AS x RETURN count(x) // 2',
      ],
      [
        'max',
        "The largest of a group's values, ignoring `null`s. It works across rows, not on a list.",
        'UNWIND [1, 7, 2] AS x RETURN max(x) // 7',
      ],
      [
        'min',
        "The smallest of a group's values, ignoring `null`s. It works across rows, not on a list.",
        'UNWIND [4, 7, 2] AS x RETURN min(x) // 2',
      ],
      [
        'percentileCont',
        "A percentile, from 0.0 to 1.0, of a group's numbers, interpolated between the two nearest.",
        'UNWIND [10, 20] AS x RETURN percentileCont(x, 0.5) // 15.0',
      ],
      [
        'percentileDisc',
        "A percentile, from 0.0 to 1.0, of a group's numbers, always one of them.",
        'UNWIND [10, 20, 90] AS x RETURN percentileDisc(x, 0.5) // 20',
      ],
      [
        'stDev',
        "The standard deviation of a group's numbers, taken as a sample: it divides by n − 1.",
        'UNWIND [1, 3, 5] AS x RETURN stDev(x) // 2.0',
      ],
      [
        'stDevP',
        "The standard deviation of a group's numbers, taken as the whole population: it divides by n.",
        'UNWIND [1, 3] AS x RETURN stDevP(x) // 1.0',
      ],
      [
        'sum',
        "The total of a group's numbers or durations, ignoring `null`s. With no rows it gives 0.",
        'UNWIND [1, 2, 6] AS x RETURN sum(x) // 9',
      ],
    ),
    ...functionPage(
      'predicate',
      [
        'all',
        'Whether a condition holds for every element of a list. True for an empty one.',
        'RETURN all(x IN [1, 2] WHERE x > 0) // true',
      ],
      [
        'allReduce',
        'Folds a list like `reduce`, and tells whether a condition held after every step.',
        'RETURN allReduce(total = 0, x IN [1, 2, 3] | total + x, total < 5) // false',
      ],
      [
        'any',
        'Whether a condition holds for at least one element of a list.',
        'RETURN any(x IN [1, 2] WHERE x > 1) // true',
      ],
      [
        'none',
        'Whether a condition holds for no element of a list. True for an empty one.',
        'RETURN none(x IN [1, 2] WHERE x > 5) // true',
      ],
      [
        'single',
        'Whether a condition holds for exactly one element of a list.',
        'RETURN single(x IN [1, 2] WHERE x > 1) // true',
      ],
      [
        'exists',
        'Whether a pattern occurs in the graph. For a property, use `IS NOT NULL`.',
        'MATCH (p:Person) RETURN p.name, exists((p)-[:DIRECTED]->())',
      ],
      [
        'isEmpty',
        'Whether a list, map or string has nothing in it. `null` gives `null`.',
        'RETURN isEmpty([]) // true',
      ],
      [
        'property_exists',
        'Whether a node or relationship has a property, whose name is written without quotes.',
        'MATCH (p:Person) RETURN property_exists(p, born)',
      ],
    ),
    ...functionPage(
      'scalar',
      [
        'cardinality',
        'How many entries a map has, elements a list, or nodes and relationships a path.',
        'RETURN cardinality({a: 1, b: 2}) // 2',
      ],
      ['char_length', 'The number of Unicode characters in a string, like `size`.', "RETURN char_length('graph') // 5"],
      [
        'character_length',
        'The number of Unicode characters in a string, like `size`.',
        "RETURN character_length('graph') // 5",
      ],
      [
        'coalesce',
        'The first of any number of arguments that is not `null`.',
        "RETURN coalesce(null, 'unknown') // 'unknown'",
      ],
      [
        'elementId',
        "The database's identifier of a node or relationship, as a string. It is only sure to stay the same within a transaction, so keep a key of your own.",
        'MATCH (p:Person) RETURN elementId(p)',
      ],
      [
        'id',
        'The internal number of a node or relationship, which is reused after a deletion. Neo4j 5 deprecates it for `elementId`.',
        'MATCH (p:Person) RETURN id(p)',
      ],
      [
        'startNode',
        'The node that a relationship points from, whichever way it was matched.',
        'MATCH ()-[r:FOLLOWS]-() RETURN startNode(r)',
      ],
      [
        'endNode',
        'The node that a relationship points to, whichever way it was matched.',
        'MATCH ()-[r:FOLLOWS]-() RETURN endNode(r)',
      ],
      ['head', 'The first element of a list, or `null` if it is empty.', 'RETURN head([1, 2, 3]) // 1'],
      ['last', 'The last element of a list, or `null` if it is empty.', 'RETURN last([1, 2, 3]) // 3'],
      [
        'length',
        'The number of relationships in a path. For a list or a string, use `size`.',
        'MATCH p = (:Person)-[:FOLLOWS*1..3]->() RETURN length(p)',
      ],
      ['nullIf', '`null` if both arguments are equal, and otherwise the first.', "RETURN nullIf('n/a', 'n/a') // null"],
      ['properties', 'The properties of a node or relationship as a map.', 'MATCH (p:Person) RETURN properties(p)'],
      ['randomUUID', 'A new random UUID, as a string.', 'RETURN randomUUID()'],
      [
        'size',
        'The number of elements in a list, or of characters in a string. To count a pattern, use `COUNT { }`.',
        'RETURN size([1, 2, 3]) // 3',
      ],
      ['timestamp', 'Milliseconds since 1970-01-01 UTC. It stays the same throughout a query.', 'RETURN timestamp()'],
      [
        'toBoolean',
        'Converts a string or an integer to a boolean. A string other than true or false gives `null`.',
        "RETURN toBoolean('TRUE') // true",
      ],
      [
        'toBooleanOrNull',
        'Like `toBoolean`, but gives `null` and no error for a value of another type.',
        'RETURN toBooleanOrNull([1]) // null',
      ],
      [
        'toFloat',
        'Converts a number or a string to a float. A string that is no number gives `null`.',
        "RETURN toFloat('2.5') // 2.5",
      ],
      [
        'toFloatOrNull',
        'Like `toFloat`, but gives `null` and no error for a value of another type.',
        'RETURN toFloatOrNull(true) // null',
      ],
      [
        'toInteger',
        'Converts a number, string or boolean to an integer, cutting off any fraction. A string that is no number gives `null`.',
        "RETURN toInteger('42') // 42",
      ],
      [
        'toIntegerOrNull',
        'Like `toInteger`, but gives `null` and no error for a value of another type.',
        'RETURN toIntegerOrNull([1]) // null',
      ],
      ['type', 'The type of a relationship, as a string.', 'MATCH (:Person)-[r]->() RETURN DISTINCT type(r)'],
      ['valueType', 'The name of the most exact type of a value.', "RETURN valueType(1.5) // 'FLOAT NOT NULL'"],
    ),
    ...functionPage(
      'list',
      [
        'keys',
        'The property names of a node or relationship, or the keys of a map, in no set order.',
        "RETURN keys({name: 'Ada'}) // ['name']",
      ],
      ['labels', 'The labels of a node, in no set order.', 'MATCH (p:Person) RETURN labels(p)'],
      [
        'nodes',
        'The nodes of a path, from its start to its end.',
        'MATCH p = (:Person)-[:FOLLOWS*1..3]->() RETURN nodes(p)',
      ],
      [
        'relationships',
        'The relationships of a path, from its start to its end.',
        'MATCH p = (:Person)-[:FOLLOWS*1..3]->() RETURN relationships(p)',
      ],
      [
        'range',
        'The integers from a start to an end, both included, by an optional step.',
        'RETURN range(0, 10, 5) // [0, 5, 10]',
      ],
      [
        'reduce',
        "Folds a list into one value: the expression gives the accumulator's next value for each element.",
        'RETURN reduce(total = 0, x IN [1, 2, 3] | total + x) // 6',
      ],
      ['reverse', 'A list or a string, back to front.', 'RETURN reverse([1, 2, 3]) // [3, 2, 1]'],
      ['tail', 'A list without its first element.', 'RETURN tail([1, 2, 3]) // [2, 3]'],
      [
        'toBooleanList',
        'Converts each element to a boolean, or to `null` if it cannot be.',
        "RETURN toBooleanList(['true', 'maybe']) // [true, null]",
      ],
      [
        'toFloatList',
        'Converts each element to a float, or to `null` if it cannot be.',
        "RETURN toFloatList(['1.5', 'x']) // [1.5, null]",
      ],
      [
        'toIntegerList',
        'Converts each element to an integer, or to `null` if it cannot be.',
        "RETURN toIntegerList(['1', 'x']) // [1, null]",
      ],
      [
        'toStringList',
        'Converts each element to a string, or to `null` if it cannot be.',
        "RETURN toStringList([1, true]) // ['1', 'true']",
      ],
      [
        'coll.distinct',
        'A list without its repeats, in order of first appearance.',
        'RETURN coll.distinct([2, 1, 2]) // [2, 1]',
      ],
      [
        'coll.flatten',
        'Replaces lists inside a list with their elements, one level deep unless a depth is given.',
        'RETURN coll.flatten([1, [2, [3]]]) // [1, 2, [3]]',
      ],
      [
        'coll.indexOf',
        'The position, from 0, at which a value first occurs in a list, or -1.',
        "RETURN coll.indexOf(['a', 'b'], 'c') // -1",
      ],
      [
        'coll.insert',
        'A list with a value put in at a position, counted from 0.',
        'RETURN coll.insert([1, 3], 1, 2) // [1, 2, 3]',
      ],
      ['coll.max', 'The largest element of a list.', 'RETURN coll.max([1, 7, 2]) // 7'],
      ['coll.min', 'The smallest element of a list.', 'RETURN coll.min([4, 7, 2]) // 2'],
      [
        'coll.remove',
        'A list without the element at a position, counted from 0.',
        "RETURN coll.remove(['a', 'b', 'c'], 1) // ['a', 'c']",
      ],
      [
        'coll.sort',
        'A list in ascending order, as `ORDER BY` would put it.',
        'RETURN coll.sort([3, 1, 2]) // [1, 2, 3]',
      ],
    ),
    ...functionPage(
      'string',
      [
        'btrim',
        'Removes white space, or any of the given characters, from both ends of a string.',
        "RETURN btrim('--a-b--', '-') // 'a-b'",
      ],
      [
        'ltrim',
        'Removes white space, or any of the given characters, from the start of a string.',
        "RETURN ltrim('  Ada') // 'Ada'",
      ],
      [
        'rtrim',
        'Removes white space, or any of the given characters, from the end of a string.',
        "RETURN rtrim('Ada  ') // 'Ada'",
      ],
      [
        'trim',
        "Removes white space from both ends of a string. `trim(LEADING 'x' FROM text)` chooses the end and the character.",
        "RETURN trim('  Ada ') // 'Ada'",
      ],
      ['left', 'The first characters of a string, at most this many.', "RETURN left('Lovelace', 4) // 'Love'"],
      ['right', 'The last characters of a string, at most this many.', "RETURN right('Lovelace', 4) // 'lace'"],
      [
        'normalize',
        'A string in a Unicode normal form, NFC by default, so that texts that look the same compare equal.',
        "RETURN normalize('ﬁ', NFKC) // 'fi'",
      ],
      [
        'replace',
        'Replaces every occurrence of one string with another. The search is plain text, not a regular expression.',
        "RETURN replace('a.b.c', '.', '/') // 'a/b/c'",
      ],
      [
        'split',
        'Cuts a string into a list at a delimiter, or at any of a list of them.',
        "RETURN split('a,b', ',') // ['a', 'b']",
      ],
      [
        'substring',
        'The part of a string from a position, counted from 0, to its end or for a given length.',
        "RETURN substring('Lovelace', 2, 3) // 'vel'",
      ],
      ['toLower', 'A string in lower case.', "RETURN toLower('Ada') // 'ada'"],
      ['toUpper', 'A string in upper case.', "RETURN toUpper('Ada') // 'ADA'"],
      ['toString', 'A number, boolean, point or temporal value as a string.', "RETURN toString(1.5) // '1.5'"],
      [
        'toStringOrNull',
        'Like `toString`, but gives `null` and no error for a value that it cannot convert.',
        "RETURN toStringOrNull(42) // '42'",
      ],
      [
        'string.indexOf',
        'The position, from 0, at which one string first occurs in another, or -1.',
        "RETURN string.indexOf('Lovelace', 'lace') // 4",
      ],
      [
        'string.join',
        'Joins a list of strings, with a delimiter between them.',
        "RETURN string.join(['a', 'b'], ', ') // 'a, b'",
      ],
      [
        'string.regexReplace',
        'Replaces every match of a regular expression in a string.',
        "RETURN string.regexReplace('a1b22', '[0-9]+', '#') // 'a#b#'",
      ],
    ),
    ...page(
      'functions/load-csv',
      [
        'file',
        'The path of the file that `LOAD CSV` is reading, or `null` outside one.',
        "LOAD CSV FROM 'file:///people.csv' AS row RETURN DISTINCT file()",
      ],
      [
        'linenumber',
        'The number, from 1, of the line that `LOAD CSV` is reading, or `null` outside one.',
        "LOAD CSV FROM 'file:///people.csv' AS row RETURN linenumber(), row",
      ],
    ),
    ...page(
      'functions/graph',
      [
        'graph.byName',
        'In a `USE` clause, the graph with this name.',
        "USE graph.byName('neo4j') MATCH (n) RETURN count(n)",
      ],
      [
        'graph.byElementId',
        'In a `USE` clause, the graph that holds the node or relationship with this element id.',
        'USE graph.byElementId($id) MATCH (n) WHERE elementId(n) = $id RETURN n',
      ],
      ['graph.names', 'The names of the graphs of the current composite database.', 'RETURN graph.names()'],
      [
        'graph.propertiesByName',
        'The properties set on the alias of a graph of the current composite database.',
        "RETURN graph.propertiesByName('company.sales')",
      ],
    ),
    ...page('functions/database', [
      'db.nameFromElementId',
      'The name of the database that an element id belongs to.',
      'MATCH (n) RETURN db.nameFromElementId(elementId(n)) LIMIT 1',
    ]),
    ...page(
      'functions/uuid',
      [
        'uuid',
        'A value of the type UUID: a random one, one read from a string, or one made of two 64-bit integers.',
        "RETURN uuid('123e4567-e89b-42d3-a456-426614174000')",
      ],
      [
        'uuid.mostSignificantBits',
        'The upper 64 bits of a UUID, as an integer.',
        'RETURN uuid.mostSignificantBits(uuid(1, 2)) // 1',
      ],
      [
        'uuid.leastSignificantBits',
        'The lower 64 bits of a UUID, as an integer.',
        'RETURN uuid.leastSignificantBits(uuid(1, 2)) // 2',
      ],
    ),
    ...page(
      'patterns/shortest-paths',
      [
        'shortestPath',
        'One shortest path between two nodes, along a pattern with a single variable-length relationship.',
        "MATCH p = shortestPath((:Person {name: 'Ada'})-[*..6]-(:Person {name: 'Alan'})) RETURN p",
      ],
      [
        'allShortestPaths',
        'Every path that ties for the shortest between two nodes.',
        "MATCH p = allShortestPaths((:Person {name: 'Ada'})-[*..6]-(:Person {name: 'Alan'})) RETURN p",
      ],
    ),
  ];
}
