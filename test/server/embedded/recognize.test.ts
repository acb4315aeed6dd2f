import assert from 'node:assert/strict';
import { fragmentsIn } from './support';

const count = async (code: string, text: string) =>
  (
    await fragmentsIn(
      'javascript',
      `import neo4j from 'neo4j-driver';\n${code.replace('□', () => JSON.stringify(text))}`,
    )
  ).length;

const NEVER_CYPHER = [
  'SELECT * FROM users WHERE id = ?',
  'CREATE TABLE person (id INT, name TEXT)',
  'CREATE INDEX idx ON person (name)',
  'CREATE UNIQUE INDEX IF NOT EXISTS idx ON person USING btree (name)',
  'MERGE INTO t USING (SELECT 1) s ON (t.a = s.a) WHEN MATCHED THEN DELETE',
  'WITH recent AS (SELECT * FROM t) SELECT * FROM recent',
  'MATCH (title, body) AGAINST (? IN BOOLEAN MODE)',
  'MATCH(title) AGAINST(:q)',
  'DELETE FROM t WHERE a = 1',
  'DROP TABLE t',
  'Match (or create) the user and return it',
  'Create (n:Person) nodes for all the people in your file',
  'MATCH (n) RETURN n gives every node of the graph',
  'Return the value to the caller',
  'Call me when you are done',
  'WHERE n.age > 3',
  '(a:Person)-[:KNOWS]->(b)',
];

const NOT_BY_CONTENT = [
  'match (x) { case 1: return 2 }',
  'create(options: Options) { return new A(options) }',
  'create(name:string)',
  'merge(a: Config, b: Config): Config',
  'CREATE (n:Person) failed',
  'MATCH \\(n:(\\w+)\\) RETURN',
  'MATCH (n:Person).*RETURN',
  'CREATE (?:TABLE|INDEX)',
  'MATCH (n:Person) ... RETURN n',
  'MATCH (FULL)',
  'CREATE (POST)',
  'RETURN 1',
  'SHOW DATABASES',
  'CALL refresh_totals(1)',
  'Matches (a: string) and returns',
  'Unwind the stack as needed',
  'load csv from disk',
];

const BY_CONTENT = [
  'MATCH (n) RETURN n',
  'match (n) detach delete n',
  'match (p:Person) return p.name',
  'MATCH (n:Person) RETRUN n',
  'MATCH (n) RETRUN n',
  'MACTH (n:Person)-[:KNOWS]->(m) RETURN m',
  'MATCH (n:Person RETURN n',
  "MATCH (n:Person {name: 'Ada}) RETURN n",
  'MATCH (n:Person) RETURN n.name name',
  'MATCH (n:Person) RETURN n {.*}',
  '// the people\nOPTIONAL MATCH p = shortestPath((a)-[*]-(b)) RETURN p',
  'PROFILE CYPHER 25 MERGE (n:Person {id: $id})',
  'UNWIND $rows AS row CREATE (n) SET n = row',
  "LOAD CSV WITH HEADERS FROM 'file:///a.csv' AS row RETURN row",
  'CALL db.labels()',
  'CREATE CONSTRAINT FOR (p:Person) REQUIRE p.id IS UNIQUE',
  'CREATE INDEX ON :Person(name)',
  'WITH $id AS id MATCH (n:Person {id: id}) RETURN n',
];

const BY_CALL = [
  'RETURN 1',
  'RETRUN 1',
  'SHOW DATABASES',
  'DROP INDEX a',
  'CREATE (n)',
  'macth (n) return n',
  'CALL my.own()',
];

describe('recognising Cypher', () => {
  for (const text of NEVER_CYPHER)
    it(`leaves alone, even in a driver call: ${text}`, async () => {
      for (const code of ['x = □', 'db.query(□)', 'session.run(□)']) assert.equal(await count(code, text), 0, code);
    });

  for (const text of NOT_BY_CONTENT)
    it(`needs more than this content: ${text}`, async () => assert.equal(await count('x = □', text), 0));

  for (const text of BY_CONTENT)
    it(`knows by its content: ${text}`, async () => assert.equal(await count('x = □', text), 1));

  for (const text of BY_CALL)
    it(`knows by the driver call: ${text}`, async () => {
      assert.equal(await count('session.run(□)', text), 1);
      assert.equal(await count('const q = □; driver.executeQuery(q)', text), 1);
      assert.equal(await count('session.run(q, □)', text), 0);
    });

  it("leaves SQL's own SHOW and CALL alone in a file that does not name Neo4j", async () => {
    assert.deepEqual(await fragmentsIn('python', 'session.run("SHOW DATABASES"); tx.query("CALL totals(1)")'), []);
  });

  for (const code of [
    'console.log(□)',
    'throw new Error(□)',
    'it(□, f)',
    'expect(a).toContain(□)',
    'new Cypher.Raw(□)',
    'a === □',
  ])
    it(`leaves alone what is not run: ${code}`, async () => assert.equal(await count(code, 'MATCH (n:A) RETURN m'), 0));
});
