import assert from 'node:assert/strict';
import type { Plan } from '../../../client/src/database/model';
import { describeChange, stepsOf, totalsOf } from '../../../client/src/webview/plan/analysis';
import { operator } from './samples';

const root = operator(
  'ProduceResults',
  { estimatedRows: 90_000, rows: 10, dbHits: 0 },
  operator(
    'CartesianProduct',
    { estimatedRows: 90_000, rows: 10, dbHits: 0 },
    operator('AllNodesScan', { estimatedRows: 300, rows: 5, dbHits: 900 }),
    operator(
      'Filter',
      { estimatedRows: 90_000, rows: 2, dbHits: 50 },
      operator('NodeByLabelScan', { estimatedRows: 90_000, rows: 3, dbHits: 50 }),
    ),
  ),
);
const costly = (plan: Plan) => stepsOf(plan).flatMap(({ node, costly }) => (costly ? [node.operator] : []));

describe('a plan', () => {
  it('is laid out as Neo4j prints it, with the second input branching off', () => {
    assert.deepEqual(
      stepsOf({ profiled: true, root }).map(({ node, lane }) => ' '.repeat(lane) + node.operator),
      ['ProduceResults', 'CartesianProduct', ' Filter', ' NodeByLabelScan', 'AllNodesScan'],
    );
  });

  it('blames db hits when profiled, and else the operator that makes the rows', () => {
    assert.deepEqual(costly({ profiled: true, root }), ['AllNodesScan']);
    assert.deepEqual(costly({ profiled: false, root }), ['CartesianProduct']);
  });

  it('blames nothing in a cheap plan', () => {
    assert.deepEqual(costly({ profiled: true, root: operator('NodeIndexSeek', { dbHits: 2 }) }), []);
  });

  it('explains three operators, and not their namesakes', () => {
    const names = ['CartesianProduct', 'Eager', 'AllNodesScan', 'EagerAggregation'];
    const explained = names.map((name) => Boolean(stepsOf({ profiled: false, root: operator(name) })[0].advice));
    assert.deepEqual(explained, [true, true, true, false]);
  });

  it('has measured totals only when profiled', () => {
    const estimates = { estimatedRows: 360_300, operators: 5 };
    assert.deepEqual(totalsOf({ profiled: false, root }, 7), estimates);
    assert.deepEqual(totalsOf({ profiled: true, root, memoryBytes: 64 }, 7), {
      ...estimates,
      dbHits: 1000,
      rows: 30,
      memoryBytes: 64,
      totalMs: 7,
    });
  });

  it('puts a change in words', () => {
    const changes = [
      [100, 100],
      [100, 60],
      [100, 1200],
      [250, 100],
      [0, 5],
      [5, 0],
    ].map(([a, b]) => describeChange(a, b));
    assert.deepEqual(changes, ['same', '−40%', '12× higher', '2.5× lower', 'higher', '−100%']);
  });
});
