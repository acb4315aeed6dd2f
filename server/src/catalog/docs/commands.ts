import { OPERATIONS_MANUAL, page, type Entry } from './entry';

export function commandEntries(): Entry[] {
  return [
    ...page(
      'indexes',
      [
        'CREATE INDEX, INDEX',
        'Builds an index on properties of a label or type, to speed up look-ups by equality, range and prefix. It fills in the background.',
        'CREATE INDEX person_name IF NOT EXISTS FOR (p:Person) ON (p.name)',
      ],
      [
        'CREATE RANGE INDEX',
        'Builds the default kind of index, which serves equality, ranges, prefixes and sorting.',
        'CREATE RANGE INDEX person_born FOR (p:Person) ON (p.born)',
        500,
      ],
      [
        'CREATE BTREE INDEX',
        'The default kind of index in Neo4j 4. Neo4j 5 replaced it with range, text and point indexes.',
        'CREATE INDEX person_born FOR (p:Person) ON (p.born)',
      ],
      [
        'CREATE TEXT INDEX',
        'Builds an index on one string property, which serves `CONTAINS` and `ENDS WITH` well.',
        'CREATE TEXT INDEX movie_title FOR (m:Movie) ON (m.title)',
      ],
      [
        'CREATE POINT INDEX',
        'Builds an index on one point property, for searches by distance or bounding box.',
        'CREATE POINT INDEX city_location FOR (c:City) ON (c.location)',
        500,
      ],
      [
        'CREATE LOOKUP INDEX',
        'Builds the index that finds nodes by label, or relationships by type. A new database has both.',
        'CREATE LOOKUP INDEX by_label IF NOT EXISTS FOR (n) ON EACH labels(n)',
      ],
      [
        'DROP INDEX',
        'Removes an index by its name. One that backs a constraint goes only with that constraint.',
        'DROP INDEX person_name IF EXISTS',
      ],
      [
        'SHOW INDEXES, SHOW INDEX',
        'Lists the indexes, with what they cover and whether they are online.',
        'SHOW INDEXES YIELD name, type, state',
      ],
      [
        'IF NOT EXISTS',
        'Makes a command do nothing, and not fail, if the thing is already there.',
        'CREATE INDEX person_name IF NOT EXISTS FOR (p:Person) ON (p.name)',
      ],
      [
        'IF EXISTS',
        'Makes a command do nothing, and not fail, if the thing is not there.',
        'DROP INDEX person_name IF EXISTS',
      ],
    ),
    ...page(
      'indexes/semantic-indexes/full-text-indexes',
      [
        'CREATE FULLTEXT INDEX',
        'Builds an index of the words in string properties. A plain `MATCH` never uses it: ask it with `db.index.fulltext.queryNodes`.',
        'CREATE FULLTEXT INDEX movie_text FOR (m:Movie) ON EACH [m.title, m.plot]',
      ],
      [
        'OPTIONS',
        'Settings of an index, a constraint or a database, as a map.',
        "CREATE FULLTEXT INDEX movie_text FOR (m:Movie) ON EACH [m.plot]\nOPTIONS {indexConfig: {`fulltext.analyzer`: 'english'}}",
      ],
    ),
    ...page('indexes/semantic-indexes/vector-indexes', [
      'CREATE VECTOR INDEX',
      'Builds an index that finds the approximate nearest neighbours of a vector.',
      "CREATE VECTOR INDEX plots FOR (m:Movie) ON (m.embedding)\nOPTIONS {indexConfig: {`vector.dimensions`: 768, `vector.similarity_function`: 'cosine'}}",
      515,
    ]),
    ...page(
      'schema/constraints',
      [
        'CREATE CONSTRAINT, CONSTRAINT, REQUIRE',
        'Makes the database refuse data that breaks a rule: unique, present, of a type, or a key. It fails if existing data breaks it.',
        'CREATE CONSTRAINT person_id IF NOT EXISTS FOR (p:Person) REQUIRE p.id IS UNIQUE',
      ],
      [
        'IS UNIQUE, UNIQUE',
        'No two may have the same values of these properties, though they may lack them. It brings an index with it.',
        'CREATE CONSTRAINT movie_id FOR (m:Movie) REQUIRE m.id IS UNIQUE',
      ],
      [
        'IS NODE KEY, IS RELATIONSHIP KEY, IS KEY, NODE KEY',
        'The properties must all be present, and unique together. Enterprise Edition only.',
        'CREATE CONSTRAINT seat FOR (s:Seat) REQUIRE (s.row, s.number) IS NODE KEY',
      ],
      [
        'ASSERT',
        'Removed in Neo4j 5, where `FOR … REQUIRE` takes the place of `ON … ASSERT`.',
        'CREATE CONSTRAINT FOR (p:Person) REQUIRE p.id IS UNIQUE',
      ],
      [
        'DROP CONSTRAINT',
        'Removes a constraint by its name, and the index that backs it.',
        'DROP CONSTRAINT person_id IF EXISTS',
      ],
      [
        'SHOW CONSTRAINTS, SHOW CONSTRAINT',
        'Lists the constraints, with their kinds and what they cover.',
        'SHOW CONSTRAINTS YIELD name, type, properties',
      ],
    ),
    ...page(
      'schema/graph-types',
      [
        'ALTER CURRENT GRAPH TYPE, GRAPH TYPE',
        'Sets, extends, changes or trims the graph type: the properties, labels and relationship ends that the data must have. Enterprise Edition only.',
        'ALTER CURRENT GRAPH TYPE ADD { (:Person => {name :: STRING NOT NULL}) }',
        202602,
      ],
      [
        'SHOW CURRENT GRAPH TYPE',
        "Gives the database's graph type, in the form that would set it.",
        'SHOW CURRENT GRAPH TYPE',
        202602,
      ],
    ),
    ...page(
      'clauses',
      [
        'SHOW',
        'Lists things that the server knows of. `YIELD` picks columns, some hidden by default, and `WHERE` picks rows.',
        "SHOW INDEXES YIELD * WHERE state <> 'ONLINE'",
      ],
      [
        'SHOW FUNCTIONS, SHOW FUNCTION',
        'Lists the built-in and user-defined functions.',
        "SHOW FUNCTIONS YIELD name, signature WHERE name STARTS WITH 'to'",
      ],
      [
        'SHOW PROCEDURES, SHOW PROCEDURE',
        'Lists the procedures, those of plugins included.',
        "SHOW PROCEDURES YIELD name, mode WHERE name STARTS WITH 'db.'",
      ],
      [
        'SHOW SETTINGS, SHOW SETTING',
        'Lists the configuration of the server that answers.',
        "SHOW SETTINGS 'db.transaction.timeout'",
        506,
      ],
      [
        'SHOW TRANSACTIONS, SHOW TRANSACTION',
        'Lists the transactions that are running on this server, with their queries.',
        'SHOW TRANSACTIONS YIELD transactionId, currentQuery, elapsedTime',
      ],
      [
        'TERMINATE TRANSACTIONS, TERMINATE TRANSACTION, TERMINATE',
        'Stops running transactions by their ids, and rolls them back.',
        "TERMINATE TRANSACTIONS 'neo4j-transaction-42'",
      ],
    ),
    ...page(
      `${OPERATIONS_MANUAL}database-administration/`,
      [
        'SHOW DATABASES, SHOW DATABASE, SHOW DEFAULT DATABASE, SHOW HOME DATABASE',
        'Lists databases, with their state on each server.',
        'SHOW DATABASES YIELD name, currentStatus',
      ],
      [
        'CREATE DATABASE, CREATE OR REPLACE DATABASE',
        'Creates an empty database. `OR REPLACE` first deletes one of that name, with its data. Enterprise Edition only.',
        'CREATE DATABASE sales IF NOT EXISTS',
      ],
      [
        'CREATE COMPOSITE DATABASE',
        'Creates a database with no data of its own, through which one query can reach several others.',
        'CREATE COMPOSITE DATABASE company',
        500,
      ],
      [
        'CREATE REPLICA DATABASE',
        'Creates a read-only database that follows one in another cluster. Enterprise Edition only.',
      ],
      [
        'ALTER DATABASE',
        "Changes a database's access mode, topology, options or default language.",
        'ALTER DATABASE sales SET ACCESS READ ONLY',
      ],
      [
        'DEFAULT LANGUAGE',
        "The Cypher version of a database's statements that name none.",
        'ALTER DATABASE sales SET DEFAULT LANGUAGE CYPHER 25',
        202506,
      ],
      [
        'TOPOLOGY',
        'How many primary and secondary copies of a database a cluster keeps.',
        'CREATE DATABASE sales TOPOLOGY 3 PRIMARIES 1 SECONDARY',
        500,
      ],
      [
        'DROP DATABASE, DROP COMPOSITE DATABASE',
        'Deletes a database and its data. `DUMP DATA` writes a dump first.',
        'DROP DATABASE sales IF EXISTS DUMP DATA',
      ],
      ['START DATABASE', 'Brings a stopped database online.', 'START DATABASE sales'],
      ['STOP DATABASE', 'Takes a database offline, and keeps its data.', 'STOP DATABASE sales'],
      ['CREATE ALIAS', 'Gives a local or remote database another name.', 'CREATE ALIAS shop FOR DATABASE sales'],
      [
        'ALTER ALIAS',
        'Points an alias at another database, or changes its settings.',
        'ALTER ALIAS shop SET DATABASE TARGET archive',
      ],
      ['DROP ALIAS', 'Removes an alias. Its database stays.', 'DROP ALIAS shop FOR DATABASE'],
      ['SHOW ALIASES, SHOW ALIAS', 'Lists the aliases and their targets.', 'SHOW ALIASES FOR DATABASES'],
    ),
    ...page(
      `${OPERATIONS_MANUAL}clustering/servers/`,
      [
        'SHOW SERVERS, SHOW SERVER',
        'Lists the servers of a cluster, with their health and what they host.',
        'SHOW SERVERS',
        500,
      ],
      ['ENABLE SERVER', 'Lets a server that has joined the cluster host databases.', "ENABLE SERVER 'east'", 500],
      [
        'ALTER SERVER',
        'Changes which databases a server may host, and in which role.',
        "ALTER SERVER 'east' SET OPTIONS {modeConstraint: 'SECONDARY'}",
        500,
      ],
      ['RENAME SERVER', 'Gives a server another name.', "RENAME SERVER 'east' TO 'west'", 500],
      ['DROP SERVER', 'Removes a server that no longer hosts databases from the cluster.', "DROP SERVER 'east'", 500],
      [
        'DEALLOCATE DATABASES, DEALLOCATE DATABASE, DEALLOCATE',
        'Moves every database off a server, so that it can be dropped.',
        "DEALLOCATE DATABASES FROM SERVER 'east'",
        500,
      ],
      [
        'REALLOCATE DATABASES, REALLOCATE DATABASE, REALLOCATE, DRYRUN',
        'Spreads the databases evenly over the servers. `DRYRUN` only shows the moves.',
        'DRYRUN REALLOCATE DATABASES',
        502,
      ],
    ),
    ...page(
      `${OPERATIONS_MANUAL}authentication-authorization/manage-users/`,
      [
        'CREATE USER, CREATE OR REPLACE USER',
        'Creates a user, who by default must change the password at first login.',
        'CREATE USER ada SET PASSWORD $password',
      ],
      [
        'ALTER USER, ALTER USERS',
        "Changes a user's password, status, home database or other settings.",
        'ALTER USER ada SET PASSWORD CHANGE REQUIRED',
      ],
      ['ALTER CURRENT USER', 'Changes your own password.', 'ALTER CURRENT USER SET PASSWORD FROM $old TO $new'],
      ['RENAME USER', 'Gives a user another name, and keeps their roles.', 'RENAME USER ada TO lovelace'],
      ['DROP USER', 'Deletes a user.', 'DROP USER ada IF EXISTS'],
      ['SHOW USERS, SHOW USER', 'Lists the users, with their roles and status.', 'SHOW USERS'],
      ['SHOW CURRENT USER', 'Tells who you are logged in as, and with which roles.', 'SHOW CURRENT USER'],
    ),
    ...page(
      `${OPERATIONS_MANUAL}authentication-authorization/manage-roles/`,
      [
        'CREATE ROLE, CREATE OR REPLACE ROLE',
        "Creates a role, with no privileges or with a copy of another's.",
        'CREATE ROLE analyst AS COPY OF reader',
      ],
      [
        'RENAME ROLE',
        'Gives a role another name, and keeps its users and privileges.',
        'RENAME ROLE analyst TO researcher',
      ],
      ['DROP ROLE', 'Deletes a role. Its users lose its privileges.', 'DROP ROLE analyst IF EXISTS'],
      ['SHOW ROLES, SHOW ROLE', 'Lists the roles, and their users if asked.', 'SHOW ROLES WITH USERS'],
      ['GRANT ROLE, GRANT ROLES', 'Gives roles to users.', 'GRANT ROLE analyst TO ada'],
      ['REVOKE ROLE, REVOKE ROLES', 'Takes roles from users.', 'REVOKE ROLE analyst FROM ada'],
    ),
    ...page(
      `${OPERATIONS_MANUAL}authentication-authorization/manage-privileges/`,
      [
        'GRANT',
        'Gives a privilege to roles, or a role to users.',
        'GRANT MATCH {*} ON GRAPH sales NODES Product TO analyst',
      ],
      [
        'DENY',
        'Forbids something to roles. A denial outweighs every grant.',
        'DENY READ {salary} ON GRAPH sales NODES Person TO analyst',
      ],
      [
        'REVOKE',
        'Withdraws a grant or a denial.',
        'REVOKE DENY READ {salary} ON GRAPH sales NODES Person FROM analyst',
      ],
      [
        'SHOW PRIVILEGES, SHOW PRIVILEGE, SHOW USER PRIVILEGES, SHOW ROLE PRIVILEGES',
        'Lists what is granted and denied, as rows or as the commands that would do it.',
        'SHOW ROLE analyst PRIVILEGES AS COMMANDS',
      ],
      [
        'SHOW SUPPORTED PRIVILEGES',
        'Lists the privileges that this server can grant.',
        'SHOW SUPPORTED PRIVILEGES',
        509,
      ],
    ),
    ...page(`${OPERATIONS_MANUAL}authentication-authorization/`, [
      'CREATE AUTH RULE, ALTER AUTH RULE, RENAME AUTH RULE, DROP AUTH RULE, SHOW AUTH RULES, AUTH RULE',
      'An auth rule gives its roles to every user whose attributes meet its condition.',
      'SHOW AUTH RULES',
      202603,
    ]),
  ];
}
