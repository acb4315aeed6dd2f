import assert from 'node:assert/strict';
import { KnownGraph } from '../../../server/src/schema/known-graph';
import { sampleSchema } from '../statement';

const label = (name) => ({ kind: 'name', entity: 'node', name });

describe('KnownGraph', () => {
  const base = new KnownGraph(sampleSchema());
  const added = (graph) => graph.names('node').slice(base.names('node').length);

  it('answers from the schema', () => {
    assert.deepEqual(base.propertyTypes('node', 'Movie', 'premiere'), ['DATE']);
    assert.deepEqual(
      base.owners('name').map(({ owner }) => owner),
      ['Person', 'Genre', 'Film Studio'],
    );
    assert.deepEqual(
      base.connectionsAt('start', 'Movie').map(({ type }) => type),
      ['IN_GENRE'],
    );
    assert.equal(base.indexes({ entity: 'node', name: 'Movie' }).length, 2);
    assert.equal(base.count('node', 'Review'), 25000);
    assert.equal(base.has('node', 'toString'), false);
  });

  it('stays the same object when nothing is new', () => {
    assert.equal(base.extend([label('Person')]), base);
    const once = base.extend([label('A')]);
    assert.equal(once.extend([label('A')]), once);
  });

  it('keeps each version as it was, whichever is extended', () => {
    const a = base.extend([label('A')]);
    const ab = a.extend([label('B')]);
    const ac = a.extend([label('C')]);
    const side = ab.branch().extend([label('D')]);
    const abc = ab.extend([label('C')]);
    assert.deepEqual([base, a, ab, ac, side, abc].map(added).map(String), ['', 'A', 'A,B', 'A,C', 'A,B,D', 'A,B,C']);
  });

  it('has a short key that depends on the additions alone', () => {
    const grow = (names) => names.reduce((graph, name) => graph.extend([label(name)]), base);
    const names = Array.from({ length: 20_000 }, (_, index) => `L${index}`);
    const { key } = grow(names);
    assert.equal(key, grow(names).key);
    assert.notEqual(key, grow(['X', ...names.slice(1)]).key);
    assert.ok(key.length < 20);
  });

  it('is checkable only while all of it is known', () => {
    assert.equal(base.checkable, true);
    assert.equal(base.extend([{ kind: 'anything' }]).checkable, false);
    assert.equal(KnownGraph.learned([label('A')]).checkable, false);
  });
});
