import assert from 'node:assert/strict';
import { Stored } from '../../../../client/src/extension/common/stored';
import { memoryStorage } from '../fixtures';

describe('stored values', () => {
  it('carry their format version', async () => {
    const storage = memoryStorage();
    await new Stored(storage, 'history', [0]).write([1]);
    assert.deepEqual(storage.get('history'), { version: 1, value: [1] });
    assert.deepEqual(new Stored(storage, 'history', [0]).read(), [1]);
  });

  it('are neither read nor overwritten when a newer version wrote them', async () => {
    const storage = memoryStorage();
    await storage.update('history', { version: 2, value: 'later' });
    const stored = new Stored(storage, 'history', [0]);
    assert.deepEqual(stored.read(), [0]);
    await assert.rejects(stored.write([1]), /newer Cypher Lens/);
    assert.equal(storage.get('history').value, 'later');
  });
});
