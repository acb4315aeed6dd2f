import assert from 'node:assert/strict';
import { complete } from '../../../server/src/features';
import { accept, among, completions, environmentOf, first, only } from './support';

const NEWEST = { target: '2026.08' };
const OLDEST = { target: '4.4' };

describe('completion of keywords', () => {
  describe('clauses', () => {
    first('', 'MATCH', 'WHERE, SET, UNION, START, USING PERIODIC COMMIT');
    among('  ', 'CREATE, CREATE INDEX, SHOW, EXPLAIN, upsert');
    first('MATCH (n) ', 'WHERE', 'AS, YIELD, SHOW, EXPLAIN, UNION, USE');
    first('MATCH (n)\n', 'WHERE');
    first('MATCH (n) RET▮ RETURN n', 'RETURN');
    first('MATCH (n) OPT', 'OPTIONAL MATCH');
    among('MATCH (n) WHERE n.x = 1 ', 'RETURN', 'WHERE');
    among('MATCH (n) RETURN n ', 'ORDER BY, LIMIT, AS, UNION ALL', 'MATCH, WHERE, RETURN, upsert');
    only('MATCH (n) RETURN n LIMIT 1 ', 'UNION, UNION ALL');
    among('MATCH (n) RETURN n\n\n', 'MATCH, UNION');
    among('MATCH (n) RETURN n UNION ', 'ALL, MATCH', 'SHOW, WHERE');
    first('MERGE (n:Genre) ', 'ON CREATE SET, ON MATCH SET', 'WHERE, MATCH');
    among('CREATE (n) ', 'WITH, SET', 'MATCH, UNWIND, WHERE');
    among('CREATE (n) ', 'MATCH, UNWIND', '', NEWEST);
    among('MATCH (n) FOREACH (x IN [1] | ', 'SET, CREATE', 'MATCH, RETURN');
    among('MATCH (n) WHERE EXISTS { MATCH (n) ', 'WHERE, RETURN', 'SET, CREATE');
    among('MATCH (n) CALL (n) { MATCH (n) RETURN 1 AS x } ', 'IN TRANSACTIONS, MATCH', 'ORDER, WHERE');
    only('CALL db.labels() ', 'YIELD');
    among('CALL db.awaitIndexes() ', 'MATCH', 'YIELD');
    only('UNWIND [1] ', 'AS');
    only('MATCH (n) RETURN n ORDER ', 'BY');
    first('MATCH (n) RETURN n ORDER BY n.x ', 'ASC, DESC');
    first('MATCH (n) WITH count(n) ', 'AS');
    only('LOAD CSV ', 'FROM, WITH HEADERS FROM');
  });

  describe('operators', () => {
    first('MATCH (p:Person) WHERE p.born ', 'IN, IS NULL, IS NOT NULL', 'STARTS WITH, AND');
    among('MATCH (p:Person) WHERE p.name ', 'STARTS WITH, CONTAINS');
    first('MATCH (p:Person) WHERE p.born > 1 ', 'AND, OR');
    first('MATCH (p:Person) WHERE p.born IS ', 'NULL, NOT NULL', 'Person');
    first('MATCH (p:Person) WHERE p.born IS NOT ', 'NULL', 'AND, RETURN');
    first('RETURN CASE WHEN true THEN 1 ', 'WHEN, ELSE, END');
    first('RETURN [x IN [1] ', 'WHERE');
    among('MATCH (n) WITH count(n) AS count RETURN count ', 'AS');
    among('MATCH (n) WHERE ', 'NOT, EXISTS, CASE, true', 'AND, RETURN, FILTER, EXTRACT');
  });

  describe('commands', () => {
    among('CREATE ', 'INDEX, CONSTRAINT, TEXT INDEX', 'UNIQUE, BTREE INDEX');
    only('MATCH (n) CREATE ', '');
    only('CREATE INDEX ', 'IF NOT EXISTS, FOR');
    only('CREATE CONSTRAINT c ', 'IF NOT EXISTS, FOR');
    only('CREATE CONSTRAINT FOR (n:A) ', 'REQUIRE');
    among('CREATE CONSTRAINT FOR (n:A) REQUIRE n.x ', 'IS UNIQUE, IS NOT NULL');
    only('SHOW INDEXES ', 'YIELD, WHERE');
    among('SHOW INDEXES YIELD name ', 'WHERE, RETURN, ORDER BY', 'MATCH');
    among('GRANT ', 'TRAVERSE ON, ROLE');
  });

  describe('of the target version', () => {
    among('MATCH (n) ', 'FINISH, INSERT, OPTIONAL CALL', 'LET, FILTER, FOR, SEARCH');
    among('MATCH (n) ', 'LET, FILTER, FOR, SEARCH', '', NEWEST);
    among('CYPHER 5 MATCH (n) ', 'FINISH', 'LET, FILTER', NEWEST);
    among('MATCH (n) ', 'RETURN', 'FINISH, INSERT, OPTIONAL CALL, ORDER BY', OLDEST);
    among('RETURN 1 AS x ', '', 'NEXT, GROUP BY');
    among('RETURN 1 AS x ', 'NEXT, GROUP BY', '', NEWEST);
    among('MATCH ', 'shortestPath', 'ANY SHORTEST, ALL', OLDEST);
    among('RETURN ', 'EXISTS', 'COUNT, COLLECT', OLDEST);
    among('CREATE ', 'BTREE INDEX', 'VECTOR INDEX, RANGE INDEX', OLDEST);
    first('CYPHER ', '5, 25', '', NEWEST);
  });

  describe('in the case being typed', () => {
    only('MATCH (n) whe', 'where');
    only('match (n) WHE', 'WHERE');
    only('match (n) Whe', 'WHERE');
    first('match (n) ', 'where');

    it('follows the neighbours in an empty statement', () => {
      const { items } = complete({ text: '', offset: 0, environment: environmentOf(), lowerCaseKeywords: true });
      assert.equal(items[0].label, 'match');
    });

    it('has the editor ask again for the first letter', () => {
      assert.deepEqual([completions('MATCH (n) ').incomplete, completions('MATCH (n) w').incomplete], [true, false]);
    });
  });

  describe('snippets', () => {
    among('MATCH (n) ', 'upsert, conditional write', 'batched LOAD CSV');
    among('MATCH (n) WHERE EXISTS { MATCH (n) ', '', 'upsert');

    it('are written for the target', () => {
      assert.match(accept('batched', 'batched LOAD CSV'), /CALL \(row\) \{\n {2}MERGE/);
      assert.match(accept('batched', 'batched LOAD CSV', OLDEST), /CALL \{\n {2}WITH row\n/);
    });

    it('take the case of the statement, and leave a type’s alone', () => {
      assert.match(accept('match (x) ups', 'upsert relationship'), /\nmerge \(a\)-\[:RELATED_TO\]->\(b\)$/);
    });
  });
});
