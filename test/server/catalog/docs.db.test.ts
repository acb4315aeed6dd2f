import assert from 'node:assert/strict';
import neo4j from 'neo4j-driver';
import { builtInCatalog } from '../../../server/src/catalog/catalog';
import { functionDoc, keywordEntries } from '../../../server/src/catalog/docs';
import { SERVER_START_TIMEOUT_MS, testServer } from '../../support/neo4j';

/** What a rollback would not undo, or what needs a file or a parameter, is planned and not run. */
const PLAN_ONLY =
  /^(?:(?:CREATE|DROP) [A-Z]|ALTER|RENAME|GRANT|DENY|REVOKE|START|STOP|ENABLE|DEALLOCATE|DRYRUN|TERMINATE|LOAD|USE graph)|TRANSACTIONS OF|\} IN /;
/** The server's answers to a well-formed statement that needs more than an empty Community database. */
const NEEDS_MORE =
  /Unsupported administration command|Enterprise Edition|not supported in community|The index '\w+' does not exist|only available on composite|Expected (?:a )?parameter/i;

describe('the catalog and its docs, on a real server', function () {
  this.timeout(SERVER_START_TIMEOUT_MS);
  let server, driver, release, catalog;

  before(async () => {
    server = await testServer();
    driver = neo4j.driver(server.uri, neo4j.auth.basic(server.user, server.password), { telemetryDisabled: true });
    const { records } = await driver.executeQuery('CALL dbms.components() YIELD versions RETURN versions[0]');
    const [major, minor] = records[0].get(0).split('.').map(Number);
    release = major * 100 + minor;
    catalog = builtInCatalog(release, release >= 202506 ? 25 : 5);
  });

  after(async () => {
    await driver?.close();
    await server?.release();
  });

  /** Why the example fails, if it does. A closing comment gives the value that it must return. */
  async function failureOf(example: string) {
    const session = driver.session();
    try {
      if (PLAN_ONLY.test(example)) return void (await session.run(`EXPLAIN ${example}`));
      if (/^SHOW\b/.test(example)) return void (await session.run(example));
      const transaction = await session.beginTransaction();
      const { records } = await transaction.run(example);
      const stated = / \/\/ (.*)$/.exec(example)?.[1];
      if (stated) assert.deepEqual(records[0].get(0), (await transaction.run(`RETURN ${stated}`)).records[0].get(0));
      await transaction.rollback();
    } catch (error) {
      if (!NEEDS_MORE.test(error.message)) return `${example}\n  ${error.message}`;
    } finally {
      await session.close();
    }
  }

  async function checkAll(examples: string[]) {
    assert.ok(examples.length > 80);
    const failures = [];
    for (const example of examples) failures.push(await failureOf(example));
    assert.deepEqual(failures.filter(Boolean), []);
  }

  it('runs the example of every clause that it has', () =>
    checkAll(keywordEntries().flatMap(({ doc, since = 0 }) => (doc.example && since <= release ? [doc.example] : []))));

  it('runs the example of every function that it has, with the stated result', () => {
    const names = new Set<string>(catalog.allFunctions().flatMap(({ name, builtIn }) => (builtIn ? [name] : [])));
    return checkAll([...names, 'shortestPath', 'allShortestPaths'].map((name) => functionDoc(name).example));
  });

  it('lists no function or procedure that the catalog lacks', async () => {
    const names = async (command) => (await driver.executeQuery(command)).records.map((record) => record.get('name'));
    assert.deepEqual(
      (await names('SHOW FUNCTIONS')).filter((name) => catalog.functions(name).length === 0),
      [],
    );
    assert.deepEqual(
      (await names('SHOW PROCEDURES')).filter((name) => !catalog.procedure(name)),
      [],
    );
  });
});
