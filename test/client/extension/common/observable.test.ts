import assert from 'node:assert/strict';
import { changesOf, Observable } from '../../../../client/src/extension/common/observable';

class Cell extends Observable {
  value = 1;

  set(value: number) {
    this.value = value;
    this.changed();
  }
}

describe('changesOf', () => {
  it('passes on only the changes that alter the value, until it is disposed', () => {
    const cell = new Cell();
    const seen: number[] = [];
    const subscription = changesOf(cell, () => cell.value).onDidChange(() => seen.push(cell.value));
    for (const value of [1, 2, 2, 1]) cell.set(value);
    subscription.dispose();
    cell.set(3);
    assert.deepEqual(seen, [2, 1]);
  });
});
