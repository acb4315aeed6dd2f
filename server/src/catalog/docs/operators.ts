import { page, type Entry } from './entry';

export function operatorEntries(): Entry[] {
  return [
    ...page(
      'expressions/predicates/boolean-operators',
      [
        'AND',
        'True if both sides are, false if either is false, and otherwise `null`. It binds more tightly than `XOR` and `OR`.',
        'RETURN 1 < 2 AND 2 < 3',
      ],
      ['OR', 'True if either side is, false if both are false, and otherwise `null`.', 'RETURN 1 > 2 OR 2 < 3'],
      ['XOR', 'True if exactly one side is, and `null` if either is `null`.', 'RETURN true XOR false'],
      ['NOT', 'Turns true into false and false into true. `NOT null` is still `null`.', 'RETURN NOT 3 IN [1, 2]'],
    ),
    ...page('expressions/predicates/list-operators', [
      'IN',
      'Whether a list has this element; `null` if it is not found and the list holds a `null`. In a comprehension it names the list to go through.',
      'RETURN 2 IN [1, 2, 3]',
    ]),
    ...page(
      'expressions/predicates/string-operators',
      [
        'STARTS WITH',
        'Whether a string begins with another. Case matters. A range or text index can serve it.',
        "RETURN 'Lovelace' STARTS WITH 'Love'",
      ],
      [
        'ENDS WITH',
        'Whether a string ends with another. Case matters. A text index serves it best.',
        "RETURN 'Lovelace' ENDS WITH 'lace'",
      ],
      [
        'CONTAINS',
        'Whether a string has another in it. Case matters. For a list, use `IN`.',
        "RETURN 'Lovelace' CONTAINS 'vel'",
      ],
      [
        '=~',
        'Whether the whole string matches a Java regular expression. Start it with `(?i)` to ignore case.',
        "RETURN 'Lovelace' =~ '(?i)love.*'",
      ],
      [
        'IS NORMALIZED, IS NOT NORMALIZED, NORMALIZED',
        'Whether a string is in a Unicode normal form, NFC unless another is named.',
        "RETURN 'café' IS NFC NORMALIZED",
        517,
      ],
    ),
    ...page(
      'values-and-types/working-with-null',
      [
        'NULL',
        'A missing value. Comparing anything with it gives `null`, so test for it with `IS NULL`.',
        'RETURN null = null AS unknown, null IS NULL AS yes',
      ],
      [
        'IS NULL',
        'Whether a value is missing, as a property that was never set is.',
        'MATCH (p:Person) WHERE p.born IS NULL\nRETURN p.name',
      ],
      [
        'IS NOT NULL',
        'Whether a value is present. This is how to test that a property exists.',
        'MATCH (p:Person) WHERE p.born IS NOT NULL\nRETURN p.name',
      ],
    ),
    ...page('expressions/predicates/type-predicate-expressions', [
      'IS TYPED, IS NOT TYPED, IS ::, IS NOT ::, ::, TYPED',
      'Whether a value is of a type. `null` is of every type that does not end in `NOT NULL`.',
      'RETURN 42 IS :: INTEGER NOT NULL',
      510,
    ]),
    ...page(
      'values-and-types/property-structural-constructed',
      [
        'TRUE, FALSE, BOOLEAN, BOOL',
        'A truth value. A condition may also be `null`, for unknown.',
        'RETURN true AND NOT false',
      ],
      [
        'INTEGER, INT',
        'The type of 64-bit whole numbers. Dividing two of them cuts off the fraction.',
        'RETURN 7 / 2 IS :: INTEGER // true',
        509,
      ],
      ['FLOAT', 'The type of 64-bit floating-point numbers.', 'RETURN 7 / 2.0 IS :: FLOAT // true', 509],
      ['STRING, VARCHAR', 'The type of Unicode text.', "RETURN 'Ada' IS :: STRING // true", 509],
      [
        'LIST, ARRAY',
        'The type of ordered values. A property can hold a list only of one type, without `null`s.',
        'RETURN [1, 2] IS :: LIST<INTEGER> // true',
        510,
      ],
      ['MAP', 'The type of values by string keys. A property cannot hold one.', 'RETURN {a: 1} IS :: MAP // true', 509],
      [
        'DATE, LOCAL TIME, ZONED TIME, LOCAL DATETIME, ZONED DATETIME, DURATION',
        'A temporal type. Instants of different types are never equal, and none equals a string.',
        'RETURN datetime() IS :: ZONED DATETIME // true',
        509,
      ],
    ),
    ...page('expressions/predicates', [
      'IS LABELED, IS NOT LABELED, LABELED',
      "Whether a node's labels or a relationship's type fit a label expression, like `n:Label`.",
      'MATCH (p:Person)\nRETURN p IS LABELED Author AS writes',
      202604,
    ]),
    ...page('expressions/conditional-expressions', [
      'CASE, THEN, ELSE, END',
      'Gives the result after the first `WHEN` that holds, or else the one after `ELSE`, or else `null`.',
      "UNWIND [-1, 0, 1] AS x\nRETURN CASE WHEN x < 0 THEN 'negative' WHEN x = 0 THEN 'zero' ELSE 'positive' END",
    ]),
    ...page(
      'patterns/shortest-paths',
      [
        'SHORTEST, ANY SHORTEST',
        'Keeps the given number of shortest paths, or just one, for each pair of end nodes. Ties are broken arbitrarily.',
        "MATCH p = SHORTEST 2 (:Person {name: 'Ada'})-[:FOLLOWS]->+(:Person {name: 'Alan'})\nRETURN p",
        521,
      ],
      [
        'ALL SHORTEST',
        'Keeps every path that ties for the shortest, for each pair of end nodes.',
        "MATCH p = ALL SHORTEST (:Person {name: 'Ada'})-[:FOLLOWS]->+(:Person {name: 'Alan'})\nRETURN p",
        521,
      ],
      [
        'SHORTEST GROUPS, SHORTEST GROUP, GROUPS',
        'Keeps every path of the given number of shortest lengths, for each pair of end nodes.',
        "MATCH p = SHORTEST 2 GROUPS (:Person {name: 'Ada'})-[:FOLLOWS]->+(:Person)\nRETURN p",
        521,
      ],
      [
        'ANY',
        'Before a pattern, keeps one path, or the given number, for each pair of end nodes: a test of whether they are connected.',
        "MATCH ANY (:Person {name: 'Ada'})-[:FOLLOWS]->+(p:Person)\nRETURN p.name",
        521,
      ],
      [
        'ALL',
        'Before a pattern, keeps every path, which is the default.',
        "MATCH p = ALL (:Person {name: 'Ada'})-[:FOLLOWS]->{1,3}(:Person)\nRETURN p",
        521,
      ],
    ),
    ...page(
      'patterns',
      [
        'REPEATABLE ELEMENTS, REPEATABLE ELEMENT',
        'Lets a `MATCH` use the same relationship more than once. Every quantifier then needs an upper bound.',
        "MATCH REPEATABLE ELEMENTS p = (:Person {name: 'Ada'})-[:FOLLOWS]-{2}()\nRETURN p",
        202506,
      ],
      [
        'DIFFERENT RELATIONSHIPS, DIFFERENT RELATIONSHIP',
        'Lets a `MATCH` use each relationship only once in a row of its result, which is the default.',
        "MATCH DIFFERENT RELATIONSHIPS p = (:Person {name: 'Ada'})-[:FOLLOWS]-{2}()\nRETURN p",
        202506,
      ],
      [
        'ACYCLIC',
        'Keeps the paths that visit no node twice.',
        "MATCH p = ACYCLIC (:Person {name: 'Ada'})-[:FOLLOWS]->{1,4}()\nRETURN p",
        202603,
      ],
      [
        'TRAIL',
        'Keeps the paths that use no relationship twice. Nodes may repeat.',
        "MATCH p = TRAIL (:Person {name: 'Ada'})-[:FOLLOWS]->{1,4}()\nRETURN p",
        202603,
      ],
      [
        'WALK',
        'Puts no limit of its own on what a path repeats. The match mode still applies.',
        "MATCH p = WALK (:Person {name: 'Ada'})-[:FOLLOWS]->{1,4}()\nRETURN p",
        202603,
      ],
    ),
  ];
}
