import assert from 'node:assert/strict';
import { writeFile } from 'node:fs/promises';
import path from 'node:path';
import neo4j from 'neo4j-driver';
import { idiomsFor } from '../../../server/src/features/completion/idioms';
import { SERVER_START_TIMEOUT_MS, startPrivateServer } from '../../support/neo4j';
import { accept, completions } from './support';

/** What makes a whole statement of each keyword that can open a clause or a part of one. */
const ENDINGS: Record<string, string> = {
  MATCH: '(z) RETURN 1 AS z1',
  'OPTIONAL MATCH': '(z) RETURN 1 AS z1',
  UNWIND: '[1] AS z RETURN z',
  FOR: 'z IN [1] RETURN z',
  LET: 'z = 1 RETURN z',
  FILTER: 'true RETURN 1 AS z',
  CALL: '{ RETURN 1 AS z } RETURN z',
  'OPTIONAL CALL': '{ RETURN 1 AS z } RETURN z',
  'LOAD CSV': "FROM 'file:///data.csv' AS z RETURN z",
  WITH: '1 AS z RETURN z',
  RETURN: '1 AS z',
  FINISH: '',
  CREATE: '(z)',
  INSERT: '(z)',
  MERGE: '(z)',
  FOREACH: '(z IN [1] | CREATE ())',
  SET: 'n.x = 1',
  REMOVE: 'n.x',
  DELETE: 'n',
  'DETACH DELETE': 'n',
  'NODETACH DELETE': 'n',
  WHERE: 'true RETURN 1 AS z',
  'ORDER BY': 'n.x RETURN 1 AS z',
  SKIP: '1 RETURN 1 AS z',
  OFFSET: '1 RETURN 1 AS z',
  LIMIT: '1 RETURN 1 AS z',
  'ON CREATE SET': 'n.x = 1',
  'ON MATCH SET': 'n.x = 1',
};

const PLACES = [
  'MATCH (n) ',
  'MATCH (n) WHERE n.x = 1 ',
  'MATCH (n) WITH n ',
  'MATCH (n) WITH n SKIP 1 ',
  'MATCH (n) WITH n WHERE n.x = 1 ',
  'MATCH (n) UNWIND [1] AS x ',
  'CREATE (n) ',
  'MERGE (n) ',
  'MATCH (n) SET n.x = 1 ',
  'MATCH (n) FOREACH (x IN [1] | CREATE ()) ',
  'MATCH (n) CALL { CREATE () } ',
  'MATCH (n) CALL db.labels() YIELD label ',
];

describe('completion, on a real server', function () {
  this.timeout(SERVER_START_TIMEOUT_MS);
  let server, driver, target: string;

  // A server of its own, since batches commit.
  before(async () => {
    server = await startPrivateServer();
    driver = neo4j.driver(server.uri, neo4j.auth.basic(server.user, server.password), {
      telemetryDisabled: true,
      disableLosslessIntegers: true,
    });
    [[target]] = await run('CALL dbms.components() YIELD versions RETURN versions[0]');
  });

  beforeEach(() => run('MATCH (n) DETACH DELETE n'));

  after(async () => {
    await driver?.close();
    await server?.release();
  });

  async function run(statement: string, parameters = {}) {
    const session = driver.session();
    try {
      return (await session.run(statement, parameters)).records.map((record) => [...record.values()]);
    } finally {
      await session.close();
    }
  }

  const snippet = (name: string, parameters = {}) => run(accept('', name, { target }), parameters);

  const PROOFS: Record<string, (name: string) => Promise<void>> = {
    async upsert(name) {
      for (const size of [1, 2]) await snippet(name, { id: 'a', properties: { size } });
      assert.deepEqual(await run('MATCH (n) RETURN n.size, n.created <= n.updated'), [[2, true]]);
    },
    async 'upsert relationship'(name) {
      for (const to of ['b', 'b', 'c']) await snippet(name, { from: 'a', to });
      assert.deepEqual(await run('MATCH (a)-->(b) RETURN count(DISTINCT a), count(b)'), [[1, 2]]);
    },
    async 'batched LOAD CSV'(name) {
      await writeFile(path.join(server.home, 'import', 'data.csv'), 'id,name\n1,one\n2,two\n1,uno\n');
      await snippet(name);
      assert.deepEqual(await run('MATCH (n) RETURN n.name ORDER BY n.id'), [['uno'], ['two']]);
    },
    async 'batched delete'(name) {
      await run('CREATE (:Label)-[:R]->(:Other)');
      await snippet(name);
      assert.deepEqual(await run('MATCH (n) RETURN labels(n)'), [[['Other']]]);
    },
    async 'conditional write'(name) {
      await snippet(name, { condition: false, id: 'no' });
      await snippet(name, { condition: true, id: 'yes' });
      assert.deepEqual(await run('MATCH (n) RETURN n.id'), [['yes']]);
    },
    async 'linked-list insert'(name) {
      await run("CREATE (:Item {id: 'a'})");
      await snippet(name, { after: 'a', id: 'c' });
      await snippet(name, { after: 'a', id: 'b' });
      assert.deepEqual(await run('MATCH (x)-[:NEXT]->(y) RETURN x.id + y.id AS link ORDER BY link'), [['ab'], ['bc']]);
    },
    async 'order after UNION'(name) {
      await run("CREATE (:Label {name: 'c'}), (:Other {name: 'b'}), (:Label {name: 'a'})");
      assert.deepEqual(await snippet(name), [['a'], ['b'], ['c']]);
    },
  };

  for (const { name } of idiomsFor({ release: 526, cypher: 5 })) {
    it(`the snippet "${name}" does what it says`, () => PROOFS[name](name));
  }

  it('offers only clauses that the server takes there', async () => {
    const refused: string[] = [];
    let tried = 0;
    for (const place of PLACES) {
      for (const { label } of completions(place, { target }).items.filter((item) => item.label in ENDINGS)) {
        const statement = `${place}${label} ${ENDINGS[label]}`;
        tried++;
        await run(`EXPLAIN ${statement}`).catch((error) =>
          refused.push(`${statement}: ${error.message.split('\n')[0]}`),
        );
      }
    }
    assert.deepEqual(refused, []);
    assert.ok(tried > 100);
  });
});
