import assert from 'node:assert/strict';
import type { Value } from '../../../client/src/database/model';
import { describeType, openAtFirst, outline } from '../../../client/src/webview/inspector/outline';
import { int, map, node, relationship } from './samples';

const lines = (value: Value, open = openAtFirst(value)) =>
  outline(value, open).map(
    (line) =>
      ' '.repeat(line.depth) +
      (line.kind === 'value' ? line.name : line.kind === 'more' ? line.label : line.text.length),
  );

describe('the inspector’s tree', () => {
  it('lists only what is open', () => {
    const value = map({ a: [int(1), map({ b: null })], c: 'text' });
    assert.deepEqual(lines(value), ['a', 'c']);
    assert.deepEqual(
      lines(
        value,
        new Map([
          ['/0', 1],
          ['/0/1', 1],
        ]),
      ),
      ['a', ' 0', ' 1', '  b', 'c'],
    );
  });

  it('shows an entity’s ids, and its properties at once', () => {
    assert.deepEqual(lines(node(1, ['A'], { z: null, a: null })), ['elementId', 'labels', 'properties', ' a', ' z']);
    assert.ok(lines(relationship(1, 2, 3)).includes('endNodeElementId'));
  });

  it('shows which way each step of a path goes', () => {
    const path: Value = {
      type: 'path',
      nodes: [node(1), node(2), node(3)],
      relationships: [relationship(7, 1, 2), relationship(8, 3, 2)],
    };
    assert.deepEqual(lines(path), ['0', '→', '1', '←', '2']);
  });

  it('pages through a long list and a long text', () => {
    const list = Array.from({ length: 250 }, (_, index) => int(index));
    assert.deepEqual(lines(list).slice(-2), ['99', 'Show more (150 items left)']);
    assert.equal(lines(list, new Map([['', 3]])).at(-1), '249');
    assert.deepEqual(lines('x'.repeat(30_000)), ['20000', 'Show more (10,000 characters left)']);
    assert.deepEqual(lines('x'.repeat(30_000), new Map([['', 2]])), ['30000']);
  });

  it('names types as Cypher does', () => {
    assert.equal(describeType({ type: 'datetime', text: '2024-01-01T00:00Z' }), 'ZONED DATETIME');
    assert.equal(describeType({ type: 'vector', elementType: 'FLOAT32', elements: ['1.0'] }), 'VECTOR<FLOAT32>(1)');
  });
});
