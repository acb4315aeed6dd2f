import { page, type Entry } from './entry';

export function clauseEntries(): Entry[] {
  return [
    ...page('clauses/match', [
      'MATCH',
      'Finds every occurrence of a pattern, and gives one row for each. A row with no occurrence is dropped.',
      'MATCH (p:Person)-[:ACTED_IN]->(m:Movie)\nRETURN p.name, m.title',
    ]),
    ...page('clauses/optional-match', [
      'OPTIONAL MATCH, OPTIONAL',
      'Like `MATCH`, but keeps a row with no occurrence, and sets the new variables to `null`. Its `WHERE` is part of the pattern, and drops no row either.',
      'MATCH (p:Person)\nOPTIONAL MATCH (p)-[:DIRECTED]->(m:Movie)\nRETURN p.name, m.title',
    ]),
    ...page('clauses/where', [
      'WHERE',
      'Keeps what a condition is true for; `null` counts as not true. It belongs to the `MATCH`, `WITH` or `YIELD` before it.',
      'MATCH (p:Person)\nWHERE p.born >= 1970\nRETURN p.name',
    ]),
    ...page(
      'clauses/return',
      [
        'RETURN, RETURN ALL',
        'Ends a query and names its columns. If one column aggregates, the others become the grouping keys.',
        'MATCH (p:Person)\nRETURN p.born AS year, count(*) AS people',
      ],
      ['AS', 'Names a column or a variable.', 'RETURN 6 * 7 AS answer'],
      [
        'DISTINCT, RETURN DISTINCT, WITH DISTINCT',
        'Removes duplicate rows or, inside an aggregating function, duplicate values.',
        'UNWIND [1, 1, 2] AS x\nRETURN DISTINCT x',
      ],
    ),
    ...page('clauses/with', [
      'WITH, WITH ALL',
      'Passes rows on to the rest of the query, so that they can be aggregated, sorted or filtered midway. Only the variables that it lists stay in scope.',
      'MATCH (p:Person)-[:ACTED_IN]->(m:Movie)\nWITH p, count(m) AS movies\nWHERE movies > 3\nRETURN p.name',
    ]),
    ...page('clauses/unwind', [
      'UNWIND',
      'Turns a list into one row for each element. An empty list or `null` gives no row, which drops the incoming one.',
      "UNWIND ['Ada', 'Alan'] AS name\nRETURN name",
    ]),
    ...page('clauses/for', [
      'FOR',
      'As a clause, turns a list into one row for each element, like `UNWIND`. In an index or a constraint, introduces the pattern that it covers.',
      "FOR name IN ['Ada', 'Alan']\nRETURN name",
      202604,
    ]),
    ...page('clauses/let', [
      'LET',
      'Adds variables to each row. Unlike `WITH`, it keeps all the others in scope and cannot aggregate.',
      'LET width = 3, height = 4\nRETURN width * height AS area',
      202506,
    ]),
    ...page('clauses/filter', [
      'FILTER, FILTER WHERE',
      'Drops the rows that a condition is not true for. It is a clause of its own, so it also drops rows after an `OPTIONAL MATCH`.',
      'UNWIND [1, 2, 3] AS x\nFILTER x > 1\nRETURN x',
      202506,
    ]),
    ...page(
      'clauses/order-by',
      [
        'ORDER BY',
        'Sorts rows, ascending unless `DESC` follows. `null` sorts as the largest value.',
        'MATCH (p:Person)\nRETURN p.name\nORDER BY p.born DESC, p.name',
      ],
      [
        'ASC, ASCENDING',
        'Sorts from the smallest value up, with `null` last. This is the default.',
        'UNWIND [2, null, 1] AS x\nRETURN x ORDER BY x ASC',
      ],
      [
        'DESC, DESCENDING',
        'Sorts from the largest value down, with `null` first.',
        'UNWIND [2, null, 1] AS x\nRETURN x ORDER BY x DESC',
      ],
    ),
    ...page('clauses/group-by', [
      'GROUP BY',
      'States the grouping keys of a `RETURN` or `WITH`, which otherwise are its columns that do not aggregate.',
      'MATCH (m:Movie)\nRETURN m.released AS year, count(*) AS movies\nGROUP BY year',
      202607,
    ]),
    ...page(
      'clauses/skip',
      [
        'SKIP',
        'Leaves out the first rows. Which ones are first is settled only by an `ORDER BY`.',
        'MATCH (p:Person)\nRETURN p.name ORDER BY p.name SKIP 10 LIMIT 10',
      ],
      [
        'OFFSET',
        'Leaves out the first rows: another name for `SKIP`.',
        'MATCH (p:Person)\nRETURN p.name ORDER BY p.name OFFSET 10',
        524,
      ],
    ),
    ...page('clauses/limit', [
      'LIMIT',
      'Keeps at most this many rows. Writes that come before it still happen for every row.',
      'MATCH (m:Movie)\nRETURN m.title ORDER BY m.released DESC LIMIT 5',
    ]),
    ...page('clauses/finish', [
      'FINISH',
      'Ends a query without returning rows. Its writes still happen.',
      "CREATE (:Person {name: 'Ada'})\nFINISH",
      519,
    ]),
    ...page(
      'clauses/create',
      [
        'CREATE',
        'Creates each node and relationship of a pattern that is not already bound to a variable, once for each row. It never checks for duplicates.',
        "CREATE (:Person {name: 'Ada'})-[:FOLLOWS]->(:Person {name: 'Alan'})",
      ],
      [
        'INSERT',
        "GQL's name for `CREATE`. Several labels are joined with `&`, and none may be dynamic.",
        "INSERT (:Person&Author {name: 'Ada'})",
        518,
      ],
    ),
    ...page(
      'clauses/merge',
      [
        'MERGE',
        'Matches the whole pattern, or else creates the whole of it. Merge each node by its key first, then the relationship, or nodes get duplicated.',
        "MERGE (a:Person {name: 'Ada'})\nMERGE (b:Person {name: 'Alan'})\nMERGE (a)-[:FOLLOWS]->(b)",
      ],
      [
        'ON CREATE, ON CREATE SET',
        'Sets properties or labels only when the `MERGE` created its pattern.',
        "MERGE (p:Person {name: 'Ada'})\nON CREATE SET p.created = datetime()",
      ],
      [
        'ON MATCH, ON MATCH SET',
        'Sets properties or labels only when the `MERGE` found its pattern.',
        "MERGE (p:Person {name: 'Ada'})\nON MATCH SET p.lastSeen = datetime()",
      ],
      [
        'CREATE UNIQUE',
        'Removed in Neo4j 4.0. Use `MERGE`, once for each part of the pattern that may already exist.',
        "MATCH (a:Person {name: 'Ada'})\nMERGE (a)-[:OWNS]->(:Account)",
      ],
    ),
    ...page('clauses/set', [
      'SET',
      'Writes properties and adds labels. `n = map` replaces all properties, `n += map` only those in the map, and `null` removes one.',
      "MATCH (p:Person {name: 'Ada'})\nSET p.born = 1815, p:Author",
    ]),
    ...page('clauses/remove', [
      'REMOVE',
      'Takes properties or labels off a node or relationship, which itself stays.',
      "MATCH (p:Person {name: 'Ada'})\nREMOVE p.nickname, p:Author",
    ]),
    ...page(
      'clauses/delete',
      [
        'DELETE',
        'Deletes nodes, relationships or paths. The transaction fails if a deleted node still has relationships.',
        "MATCH (:Person {name: 'Ada'})-[r:FOLLOWS]->()\nDELETE r",
      ],
      [
        'DETACH DELETE, DETACH',
        'Deletes nodes together with all their relationships.',
        "MATCH (p:Person {name: 'Ada'})\nDETACH DELETE p",
      ],
      [
        'NODETACH DELETE, NODETACH',
        'The same as `DELETE`, saying outright that a node with relationships is an error.',
        'MATCH (d:Draft)\nNODETACH DELETE d',
        514,
      ],
    ),
    ...page('clauses/foreach', [
      'FOREACH',
      'Runs updating clauses for each element of a list. The rows stay as they are, and its variables end with it.',
      "FOREACH (name IN ['Ada', 'Alan'] | MERGE (:Person {name: name}))",
    ]),
    ...page(
      'clauses/call',
      [
        'CALL',
        'Runs a procedure, or a subquery in braces, once for each row.',
        'CALL db.labels() YIELD label\nRETURN label',
      ],
      [
        'YIELD',
        'Picks the columns of a procedure or a `SHOW` command, and makes variables of them.',
        'CALL db.propertyKeys() YIELD propertyKey AS key\nRETURN key',
      ],
      [
        'OPTIONAL CALL',
        'Like `CALL`, but keeps a row for which nothing comes back, and sets the new variables to `null`.',
        'MATCH (p:Person)\nOPTIONAL CALL (p) { MATCH (p)-[:DIRECTED]->(m) RETURN m }\nRETURN p.name, m.title',
        524,
      ],
    ),
    ...page('subqueries/call-subquery', [
      'CALL SUBQUERY',
      'Runs a subquery once for each row. It sees only the variables that it imports, and a row for which it returns nothing is dropped.',
      'MATCH (p:Person)\nCALL (p) {\n  MATCH (p)-[:ACTED_IN]->(m) RETURN m ORDER BY m.released DESC LIMIT 1\n}\nRETURN p.name, m.title',
      523,
    ]),
    ...page(
      'subqueries/subqueries-in-transactions',
      [
        'IN TRANSACTIONS, ROWS',
        'Commits a subquery in batches, of 1,000 rows unless told otherwise. It needs an auto-commit transaction, and batches that have committed stay if a later one fails.',
        'MATCH (d:Draft)\nCALL (d) { DETACH DELETE d } IN TRANSACTIONS OF 500 ROWS',
        523,
      ],
      [
        'IN CONCURRENT TRANSACTIONS, CONCURRENT',
        'Runs the batches in parallel. Batches that write to the same nodes can deadlock.',
        'UNWIND range(1, 10000) AS id\nCALL (id) { CREATE (:Item {id: id}) } IN 4 CONCURRENT TRANSACTIONS',
        523,
      ],
      [
        'ON ERROR, ON ERROR CONTINUE, ON ERROR BREAK, ON ERROR FAIL',
        'Says what follows a failed batch, which is rolled back: `CONTINUE` with the next, `BREAK` off without an error, or `FAIL`, the default.',
        'UNWIND [1, 0, 2] AS x\nCALL (x) { CREATE (:Item {share: 1 / x}) } IN TRANSACTIONS ON ERROR CONTINUE',
        523,
      ],
      [
        'ON ERROR RETRY, RETRY',
        'Tries a batch again after a transient error such as a deadlock, for a limited time.',
        'UNWIND range(1, 100) AS id\nCALL (id) { MERGE (:Item {id: id}) } IN TRANSACTIONS ON ERROR RETRY FOR 5 SECONDS',
        202503,
      ],
      [
        'REPORT STATUS, REPORT STATUS AS',
        'Gives each row a map that tells whether its batch committed, and its error if not.',
        'UNWIND [1, 0] AS x\nCALL (x) { CREATE (:Item {share: 1 / x}) } IN TRANSACTIONS\n  ON ERROR CONTINUE REPORT STATUS AS status\nRETURN status.committed',
        523,
      ],
      [
        'DISJOINT BY',
        'Keeps concurrent batches that touch the same things from running at the same time, to avoid deadlocks.',
        'UNWIND range(1, 100) AS id\nCALL (id) { MERGE (:Item {id: id}) } IN CONCURRENT TRANSACTIONS DISJOINT BY AUTO',
        202606,
      ],
      [
        'USING PERIODIC COMMIT, PERIODIC COMMIT',
        'Committed a `LOAD CSV` in batches, until Neo4j 5 removed it. Use a subquery `IN TRANSACTIONS`.',
        "LOAD CSV FROM 'file:///people.csv' AS row\nCALL (row) { CREATE (:Person {name: row[0]}) } IN TRANSACTIONS",
        523,
      ],
    ),
    ...page('subqueries/existential', [
      'EXISTS',
      'Whether a pattern or subquery gives at least one row. It sees the outer variables, and its own stay inside.',
      'MATCH (p:Person)\nWHERE EXISTS { MATCH (p)-[:DIRECTED]->(:Movie) }\nRETURN p.name',
    ]),
    ...page('subqueries/count', [
      'COUNT',
      'The number of rows that a pattern or subquery gives. It sees the outer variables, and groups nothing.',
      'MATCH (p:Person)\nRETURN p.name, COUNT { (p)-[:ACTED_IN]->() } AS movies',
      500,
    ]),
    ...page('subqueries/collect', [
      'COLLECT',
      'The one column of a subquery as a list. Unlike `collect()`, it keeps `null`s.',
      'MATCH (p:Person)\nRETURN COLLECT { MATCH (p)-[:ACTED_IN]->(m) RETURN m.title } AS titles',
      506,
    ]),
    ...page(
      'queries/composed-queries/combined-queries',
      [
        'UNION, UNION DISTINCT',
        'Combines the rows of queries with the same column names, and removes duplicates. To sort the whole, put it in a subquery.',
        'MATCH (p:Person) RETURN p.name AS name\nUNION\nMATCH (m:Movie) RETURN m.title AS name',
      ],
      [
        'UNION ALL',
        'Combines the rows of queries with the same column names, and keeps duplicates.',
        'RETURN 1 AS x\nUNION ALL\nRETURN 1 AS x',
      ],
    ),
    ...page('queries/composed-queries/sequential-queries', [
      'NEXT',
      'Feeds the rows that one query returns into another.',
      'UNWIND [1, 2, 3] AS x RETURN x * x AS square\nNEXT\nRETURN sum(square) AS total',
      202506,
    ]),
    ...page('queries/composed-queries/conditional-queries', [
      'WHEN',
      'Starts a branch of a `CASE` or, in Cypher 25, of a conditional query. Only the first branch whose condition is true is taken.',
      "WHEN date().dayOfWeek > 5 THEN RETURN 'weekend' AS day\nELSE RETURN 'weekday' AS day",
      202506,
    ]),
    ...page(
      'clauses/load-csv',
      [
        'LOAD CSV, LOAD CSV FROM',
        'Gives one row for each line of a CSV file, as a list of strings. The server reads the URL, so `file:///` is its import folder.',
        "LOAD CSV FROM 'file:///people.csv' AS row\nMERGE (:Person {name: row[0]})",
      ],
      [
        'WITH HEADERS, LOAD CSV WITH HEADERS',
        'Takes the first line of a CSV file for column names, and gives each other line as a map of strings.',
        "LOAD CSV WITH HEADERS FROM 'file:///people.csv' AS row\nCREATE (:Person {name: row.name, born: toInteger(row.born)})",
      ],
      [
        'FIELDTERMINATOR',
        'The character between the fields of a CSV line, if it is not a comma.',
        "LOAD CSV FROM 'file:///people.csv' AS row FIELDTERMINATOR ';'\nRETURN row",
      ],
    ),
    ...page('clauses/use', [
      'USE',
      'Chooses the database, or the graph of a composite database, that a query or subquery runs on.',
      'USE neo4j\nMATCH (n) RETURN count(n)',
    ]),
    ...page('clauses/search', [
      'SEARCH',
      'Narrows a `MATCH` to the best hits of an index, such as the nearest neighbours of a vector.',
      'MATCH (m:Movie)\n  SEARCH m IN (VECTOR INDEX plots FOR [0.1, 0.7, 0.2] LIMIT 5) SCORE AS score\nRETURN m.title, score',
      202601,
    ]),
    ...page('deprecations-additions-removals-compatibility', [
      'START',
      'Looked up starting points by id or in a legacy index, until Neo4j 4.0 removed it. Use `MATCH` and `WHERE`.',
      "MATCH (p:Person) WHERE p.name = 'Ada'\nRETURN p",
    ]),
    ...page('queries/select-version', [
      'CYPHER',
      'Sets the Cypher version of one statement, or options such as its runtime.',
      'CYPHER 5 runtime=slotted\nMATCH (n) RETURN count(n)',
      526,
    ]),
    ...page(
      'planning-and-tuning',
      [
        'EXPLAIN',
        'Shows the plan of a statement, with estimated row counts, and does not run it.',
        "EXPLAIN MATCH (p:Person {name: 'Ada'}) RETURN p",
      ],
      [
        'PROFILE',
        'Runs a statement, writes included, and shows its plan with the rows and database hits of each step.',
        "PROFILE MATCH (p:Person {name: 'Ada'}) RETURN p",
      ],
    ),
    ...page(
      'indexes/search-performance-indexes/index-hints',
      [
        'USING INDEX, USING, USING INDEX SEEK, USING RANGE INDEX, USING TEXT INDEX, USING POINT INDEX, USING BTREE INDEX',
        'Makes the planner start from the index on this label or type and property.',
        "MATCH (p:Person)\nUSING INDEX p:Person(name)\nWHERE p.name = 'Ada'\nRETURN p",
      ],
      [
        'USING SCAN',
        'Makes the planner start by reading everything of a label or type, in place of an index.',
        'MATCH (p:Person)\nUSING SCAN p:Person\nWHERE p.born > 1900\nRETURN p',
      ],
      [
        'USING JOIN, USING JOIN ON',
        'Makes the planner match a pattern from both sides, and join the halves at this node.',
        'MATCH (a:Person)-[:ACTED_IN]->(m)<-[:DIRECTED]-(d:Person)\nUSING JOIN ON m\nRETURN a.name, d.name',
      ],
    ),
  ];
}
