import assert from 'node:assert/strict';
import { Writable } from 'node:stream';
import { SERVER_START_TIMEOUT_MS, startPrivateServer, type Neo4jServer } from '../../support/neo4j';
import { Proxy } from './proxy';
import { Client, endless, rejection, statementsOf, until } from './support';

const COMMIT_MESSAGE = '\xb0\x12';

describe('when things break', function () {
  this.timeout(SERVER_START_TIMEOUT_MS);
  let server: Neo4jServer;
  let proxy: Proxy;
  let direct: Client;
  let proxied: Client;

  before(async () => {
    server = await startPrivateServer();
  });
  after(() => server?.release());
  beforeEach(async () => {
    proxy = await Proxy.start(server.uri);
    direct = await Client.open(server);
    proxied = await Client.open(server, { uri: proxy.uri });
  });
  afterEach(async () => {
    await Promise.all([direct.connection.close(), proxied.connection.close()]);
    await proxy.stop();
  });

  it('a write whose answer is lost has an unknown outcome, and is not repeated', async () => {
    proxy.loseAnswerTo('Unanswered');
    const { results, changedDatabase, summary } = await proxied.script('CREATE (:Unanswered); CREATE (:Unanswered)');
    assert.deepEqual([results[0]!.error?.kind, changedDatabase], ['outcome-unknown', true]);
    assert.equal(summary, 'Statement 1 of 2 has an unknown outcome. Statement 2 did not run.');
    assert.equal(await proxied.count('Unanswered'), 1);
  });

  it('so has a write that is cut while it runs', async () => {
    const failure = proxied.failure(`CREATE (:Cut) WITH 1 AS x ${endless('toCut')}`);
    await until(async () => (await direct.running('toCut')) === 1);
    proxy.cut();
    assert.equal((await failure).kind, 'outcome-unknown');
    assert.equal(await proxied.count('Cut'), 0);
  });

  it('and a commit', async () => {
    await proxied.ok(':begin\nCREATE (:Committed)');
    proxy.loseAnswerTo(COMMIT_MESSAGE);
    const { results, summary } = await proxied.script(':commit');
    assert.equal(results[0]!.error?.kind, 'outcome-unknown');
    assert.match(summary, /may or may not/);
    assert.deepEqual([proxied.connection.inTransaction, await proxied.count('Committed')], [false, 1]);
  });

  it('a transaction that is cut is known to be rolled back', async () => {
    await proxied.ok(':begin\nCREATE (:Lost)');
    proxy.cut();
    const { kind, hint } = await proxied.failure('CREATE (:Lost)');
    assert.deepEqual([kind, hint], ['connection-lost', 'The transaction was rolled back.']);
    assert.deepEqual([proxied.connection.inTransaction, await proxied.count('Lost')], [false, 0]);
  });

  it('a write that the server does not confirm stopping has an unknown outcome', async () => {
    const controller = new AbortController();
    const failure = proxied.failure(`CREATE (:Frozen) WITH 1 AS x ${endless('toFreeze')}`, {
      signal: controller.signal,
    });
    await until(async () => (await direct.running('toFreeze')) === 1);
    proxy.freeze();
    controller.abort();
    assert.equal((await failure).kind, 'outcome-unknown');
    proxy.cut();
  });

  it('a deadlock is reported, and not retried', async () => {
    await direct.ok('CREATE (:Left), (:Right)');
    await direct.ok(':begin\nMATCH (n:Left) SET n.a = 1');
    await proxied.ok(':begin\nMATCH (n:Right) SET n.a = 1');
    const scripts = await Promise.all([
      direct.script('MATCH (n:Right) SET n.a = 2'),
      proxied.script('MATCH (n:Left) SET n.a = 2'),
    ]);
    assert.deepEqual(
      scripts.flatMap(({ results }) => results[0]!.error?.kind ?? []),
      ['transient'],
    );
  });

  it('a thousand runs of every kind leave no transaction or connection behind', async () => {
    const kinds = [
      () => proxied.ok('RETURN 1'),
      () => proxied.ok('CREATE (:Leak)'),
      () => proxied.failure('UNWIND [0] AS x RETURN 1 / x'),
      () => proxied.ok('UNWIND range(1, 100) AS x RETURN x', { rowLimit: 2 }),
      () => proxied.ok('CREATE (:Leak)', { mode: 'dry-run' }),
      () => proxied.ok(':begin\nCREATE (:Leak);\n:rollback'),
      () => proxied.failure(':begin\nRETURN nope'),
      () => proxied.ok('RETURN 1', { mode: 'explain' }),
      () => proxied.failure(endless('leak'), { timeoutMs: 5 }),
      () => proxied.failure(endless('leak'), { signal: AbortSignal.timeout(0) }),
    ];
    for (let run = 0; run < 1000; run++) await kinds[run % kinds.length]!();
    assert.equal(await direct.count('Leak'), 100);
    await until(async () => (await direct.value('SHOW TRANSACTIONS YIELD transactionId RETURN count(*)')) === '1');
    assert.ok(proxy.openConnections <= 3, `${proxy.openConnections} connections`);
    await proxied.connection.close();
    await until(() => proxy.openConnections === 0);
  });

  it('a server killed in the middle of a result is reported, and used again once it is back', async () => {
    const routed = await Client.open(server, { uri: server.uri.replace('bolt', 'neo4j') });
    try {
      const text =
        'UNWIND range(1, 1000000) AS a UNWIND range(1, 1000000) AS b WITH a, b WHERE a = 1 AND b <= 50000 RETURN b AS partial';
      const reading = direct.script(text);
      const sink = new Writable({ write: (_chunk, _encoding, done) => done() });
      let exported = 0;
      const [all] = statementsOf('UNWIND range(1, 1000000000) AS x RETURN x');
      const exporting = rejection(
        routed.connection.exportRows(all!, 'csv', sink, { onProgress: (rows) => (exported = rows) }),
      );
      await until(async () => exported > 50_000 && (await proxied.running('partial')) === 1);
      await server.kill();

      const [result] = (await reading).results;
      assert.deepEqual([result!.error?.kind, (await exporting).kind], ['connection-lost', 'connection-lost']);
      assert.ok(result!.rows.length > 0);
      for (const client of [direct, routed, proxied])
        assert.equal((await client.failure('CREATE (:Down)')).kind, 'unreachable');

      await server.restart();
      for (const client of [direct, routed, proxied]) assert.equal(await client.count('Down'), 0);
    } finally {
      await routed.connection.close();
    }
  });
});
