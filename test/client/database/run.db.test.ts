import assert from 'node:assert/strict';
import { describeCounters, type PlanNode } from '../../../client/src/database';
import { Proxy } from './proxy';
import { cells, endless, statementsOf, until, useServer } from './support';

const operators = (node: PlanNode): PlanNode[] => [node, ...node.children.flatMap(operators)];

describe('running', () => {
  const db = useServer('RunTest');
  const count = () => db.client.count('RunTest');

  describe('a script', () => {
    it('gives each statement its own result, in order and with progress', async () => {
      const events: string[] = [];
      const text = 'CREATE (:RunTest {a: 1}) WITH 1 AS x MATCH (n:RunTest) RETURN count(n) AS n;';
      const script = await db.client.script(text + text, {
        onStart: (index) => events.push(`start ${index}`),
        onResult: ({ index }) => void events.push(`result ${index}`),
      });
      assert.deepEqual(events, ['start 0', 'result 0', 'start 1', 'result 1']);
      assert.deepEqual(script.results.map(cells), [[['1']], [['2']]]);
      assert.deepEqual(describeCounters(script.results[0]!.counters), [
        '1 node created',
        '1 property set',
        '1 label added',
      ]);
      assert.equal(typeof script.results[0]!.timings.availableAfterMs, 'number');
      assert.deepEqual([script.changedDatabase, script.summary], [true, 'Ran all 2 statements.']);
    });

    it('stops at the first failure, and says what ran', async () => {
      const script = await db.client.script('CREATE (:RunTest); RETURN 1 / 0; CREATE (:RunTest); CREATE (:RunTest)');
      assert.equal(script.summary, 'Statement 2 of 4 failed. Statement 1 ran. Statements 3 and 4 did not run.');
      assert.deepEqual([script.notRun, await count()], [2, 1]);
    });

    it('names the columns of an empty result, and reports no change after a read', async () => {
      const { results, changedDatabase } = await db.client.script('MATCH (n:RunTest) RETURN n AS __proto__, 1 AS b');
      assert.deepEqual([results[0]!.columns, changedDatabase], [['__proto__', 'b'], false]);
    });

    it('keeps the rows that came before a failure', async () => {
      const [result] = (await db.client.script('UNWIND [1, 0] AS x RETURN 1 / x')).results;
      assert.deepEqual([cells(result!), result!.error?.kind], [[['1']], 'statement']);
    });

    it('runs IN TRANSACTIONS, with or without :auto', async () => {
      const batched = 'UNWIND [1, 2] AS x CALL { CREATE (:RunTest) } IN TRANSACTIONS';
      await db.client.ok(`${batched};\n:auto ${batched}`);
      assert.equal(await count(), 4);
    });
  });

  describe('an error', () => {
    it('has its place in the text as typed, in every mode', async () => {
      for (const mode of ['run', 'explain', 'profile', 'dry-run'] as const) {
        for (const prefix of ['', 'PROFILE ']) {
          const text = `${prefix}RETURN '😀',\r\n  missing`;
          const { kind, offset } = await db.client.failure(text, { mode });
          assert.deepEqual([kind, offset], ['syntax', text.indexOf('missing')], mode);
        }
      }
    });

    it('does not quote a password', async () => {
      for (const password of ["'s3cret-word' OOPS", 's3cret']) {
        assert.doesNotMatch((await db.client.failure(`CREATE USER bob SET PASSWORD ${password}`)).message, /s3cret/);
      }
    });
  });

  describe('plans', () => {
    it('Explain executes nothing and asks for no parameter, even after PROFILE', async () => {
      for (const prefix of ['', 'PROFILE', 'explain', 'CYPHER planner=cost /* c */ profile']) {
        const { plan, mode } = await db.client.ok(`${prefix} CREATE (:RunTest {a: $a})`, { mode: 'explain' });
        assert.deepEqual([mode, plan!.profiled], ['explain', false]);
        assert.ok(operators(plan!.root).some(({ operator }) => operator === 'Create'));
      }
      assert.equal(await count(), 0);
    });

    it('Profile counts all rows, past the row limit', async () => {
      const { plan, rows } = await db.client.ok('UNWIND range(1, 9000) AS x RETURN x', {
        mode: 'profile',
        rowLimit: 5,
      });
      assert.deepEqual([plan!.profiled, plan!.root.rows, plan!.root.dbHits, rows.length], [true, 9000, 0, 5]);
    });

    it('notifications on save have their place, and execute nothing', async () => {
      const text = 'PROFILE OPTIONAL MATCH (n:NeverCreated {a: $a}) RETURN n';
      const notifications = await db.client.connection.notifications(statementsOf(text)[0]!);
      const label = notifications.find(({ code }) => code.endsWith('UnknownLabelWarning'));
      assert.equal(label?.offset, text.indexOf('NeverCreated'));
      assert.ok(!notifications.some(({ code }) => code.includes('Parameter')));
      for (const other of ['PROFILE CREATE (:RunTest)', '\\u0050ROFILE CREATE (:RunTest)', 'RETURN nope', ':begin']) {
        assert.deepEqual(await db.client.connection.notifications(statementsOf(other)[0]!), []);
      }
      assert.equal(await count(), 0);
    });
  });

  describe('the row limit', () => {
    it('bounds the fetch, and says whether it applied', async () => {
      const proxy = await Proxy.start(db.server.uri);
      try {
        const client = await db.open({ uri: proxy.uri });
        const many = await client.ok('UNWIND range(1, 1000000) AS a UNWIND range(1, 1000000) AS b RETURN b', {
          rowLimit: 10,
        });
        assert.deepEqual([many.rows.length, many.truncated], [10, true]);
        assert.ok(proxy.receivedBytes < 10_000, `${proxy.receivedBytes} bytes`);
        assert.equal((await client.ok('UNWIND range(1, 10) AS x RETURN x', { rowLimit: 10 })).truncated, false);
      } finally {
        await proxy.stop();
      }
    });

    it('never cuts a write short', async () => {
      const plain = 'UNWIND range(1, 500) AS x CREATE (:RunTest) RETURN x';
      const batched = 'UNWIND range(1, 500) AS x CALL { CREATE (:RunTest) } IN TRANSACTIONS OF 50 ROWS RETURN x';
      for (const text of [plain, batched, `:begin\n${plain}`]) {
        const { truncated, counters } = await db.client.ok(text, { rowLimit: 3 });
        assert.deepEqual([truncated, counters.nodesCreated], [true, 500]);
      }
      await db.client.connection.commit();
      assert.equal(await count(), 1500);
    });
  });

  describe('stopping', () => {
    it('a cancel ends the query on the server, and undoes its write', async () => {
      const controller = new AbortController();
      const running = db.client.script(`CREATE (:RunTest) WITH 1 AS x ${endless('toCancel')}; RETURN 1`, {
        signal: controller.signal,
      });
      await until(async () => (await db.client.running('toCancel')) === 1);
      controller.abort();
      const { results, notRun } = await running;
      assert.deepEqual(
        [results[0]!.error, notRun],
        [{ kind: 'cancelled', message: 'Cancelled.', hint: 'Its changes were rolled back.' }, 1],
      );
      assert.deepEqual([await db.client.running('toCancel'), await count()], [0, 0]);
    });

    it('a cancel at any moment tells the truth about the write', async () => {
      for (let round = 0; round < 60; round++) {
        const before = await count();
        const { results } = await db.client.script('CREATE (:RunTest)', { signal: AbortSignal.timeout(round % 15) });
        const { error } = results[0]!;
        if (error?.kind === 'outcome-unknown') continue;
        const saysCommitted = !error || /too late/.test(error.hint ?? '');
        assert.equal((await count()) - before, saysCommitted ? 1 : 0, JSON.stringify(error));
      }
    });

    it('a timeout ends it too', async () => {
      assert.equal((await db.client.failure(endless('toTimeOut'), { timeoutMs: 300 })).kind, 'timeout');
      await until(async () => (await db.client.running('toTimeOut')) === 0);
    });

    it('and so does closing the connection', async () => {
      const other = await db.open();
      const failure = other.failure(endless('toClose'));
      await until(async () => (await db.client.running('toClose')) === 1);
      await other.connection.close();
      assert.equal((await failure).kind, 'cancelled');
      await until(async () => (await db.client.running('toClose')) === 0);
      assert.equal((await other.failure('RETURN 1')).kind, 'cancelled');
    });
  });
});
