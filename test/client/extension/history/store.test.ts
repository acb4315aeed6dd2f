import assert from 'node:assert/strict';
import { History, MAX_ENTRY_LENGTH, type Run } from '../../../../client/src/extension/history/store';
import { memoryStorage, statement } from '../fixtures';

function setUp(size = 3) {
  const storage = memoryStorage();
  const limit = { size };
  const history = new History(storage, () => limit.size);
  const record = (texts: string[], run: Partial<Run> = {}) =>
    history.record(
      texts.map((text) => statement(text)),
      { mode: 'run', connection: 'Local', database: 'neo4j', failed: false, time: 0, ...run },
    );
  return { storage, history, limit, record, texts: () => history.entries.map(({ text }) => text) };
}

describe('the history', () => {
  it('keeps the newest entries, and moves a repeat to the top', async () => {
    const { record, texts } = setUp();
    for (const n of [1, 2, 3, 4, 3]) await record([`RETURN ${n}`]);
    assert.deepEqual(texts(), ['RETURN 3', 'RETURN 4', 'RETURN 2']);
  });

  it('keeps a dry run apart from a run of the same text', async () => {
    const { record, history } = setUp();
    await record(['CREATE ()'], { mode: 'dry-run' });
    await record(['CREATE ()']);
    assert.equal(history.entries[1].mode, 'dry-run');
  });

  it('keeps a script as one entry that splits as it did', async () => {
    const { record, texts } = setUp();
    await record([':begin', 'CREATE () // why', ':commit']);
    assert.deepEqual(texts(), [':begin;\nCREATE () // why\n;\n:commit']);
  });

  it('holds no parameter value', async () => {
    const { record, texts } = setUp();
    await record([":param who => 'Ada'", ':params {a: 1}', ":parm who => 'Ada'", 'RETURN $who']);
    await record([':param n => 1']);
    assert.deepEqual(texts(), ['RETURN $who']);
  });

  for (const text of [
    "CREATE USER ada SET PASSWORD 'hunter2'",
    "LOAD CSV FROM 'https://ada:hunter2@files.example/a.csv' AS row RETURN row",
  ]) {
    it(`holds no password from ${text}`, async () => {
      const { record, storage, history } = setUp();
      await record([text]);
      assert.doesNotMatch(storage.contents(), /hunter2/);
      assert.equal(history.entries[0].altered, 'redacted');
    });
  }

  it('keeps only the start of a huge script, and says so', async () => {
    const { record, history } = setUp();
    await record(Array(10_000).fill('CREATE (:Person)'));
    assert.equal(history.entries[0].text.length, MAX_ENTRY_LENGTH);
    assert.equal(history.entries[0].altered, 'shortened');
  });

  it('erases from storage what is removed, cleared or past a lowered size', async () => {
    const { record, history, storage, limit } = setUp();
    for (const name of ['first', 'second', 'third']) await record([`RETURN '${name}'`]);
    await history.remove(history.entries[0].id);
    limit.size = 1;
    await history.trim();
    assert.deepEqual(storage.contents().match(/first|second|third/g), ['second']);
    await history.clear();
    assert.doesNotMatch(storage.contents(), /second/);
  });
});
