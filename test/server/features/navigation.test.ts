import assert from 'node:assert/strict';
import fc from 'fast-check';
import { definitions, nameAt, nameOccurrences, occurrences, prepareRename, rename } from '../../../server/src/features';
import { applyEdits } from '../../../server/src/syntax/edits';
import { analysed, mark } from './support';

const NEWEST = { target: '2026.08' };

function renamed(marked: string, name: string) {
  const { text, offset, analysis } = analysed(marked, NEWEST);
  const result = rename(analysis, offset, name);
  return Array.isArray(result) ? applyEdits(text, result) : result;
}

describe('definition and references', () => {
  function check(find: typeof definitions, marked: string) {
    it(marked, () => {
      const { text, offset, analysis } = analysed(marked.replace(/[«»]/g, ''));
      assert.equal(mark(text, find(analysis, offset)), marked.replace('▮', ''));
    });
  }

  check(definitions, 'MATCH («n») WITH n RETURN n▮.name');
  check(definitions, 'MATCH (n) WITH n.a AS «n» RETURN ▮n');
  check(definitions, 'CALL { RETURN 1 AS «x» UNION MATCH («x») RETURN x } RETURN ▮x');
  check(definitions, 'RETURN ▮nobody');
  check(occurrences, 'MATCH («▮n») CALL («n») { MATCH («n»)-->(m) RETURN m } RETURN «n», [n IN [1] | n]');
  check(occurrences, 'MATCH («▮n») WITH 1 AS a MATCH (n) RETURN n');
  check(occurrences, 'MATCH («▮n») RETURN «n» UNION MATCH (n) RETURN n');

  it('tells the declaration from the uses', () => {
    const { offset, analysis } = analysed('MATCH (n) RETURN n');
    assert.deepEqual(
      occurrences(analysis, offset).map((it) => it.writes),
      [true, false],
    );
  });

  it('lists the names that reach beyond the statement', () => {
    const { analysis } = analysed('MATCH (a:A {x: $p})-[r]->() WHERE r:T WITH a, {k: 1} AS m SET a.y = m.k, a:B');
    assert.deepEqual(
      nameOccurrences(analysis).map(({ kind, name, writes }) => `${kind} ${name}${writes ? '!' : ''}`),
      ['label A', 'property x', 'parameter p', 'relationshipType T', 'property y!', 'label B!'],
    );
    assert.equal(nameAt(analysis, 9)?.name, 'A');
    assert.equal(nameAt(analysis, 7), undefined);
  });
});

describe('rename', () => {
  for (const [marked, name, expected] of [
    ['MATCH (▮n) WITH n AS n RETURN n.n ORDER BY n.a', 'p', 'MATCH (p) WITH p AS p RETURN p.n ORDER BY p.a'],
    ['MATCH (▮n) WITH 1 AS a MATCH (n) RETURN n', 'p', 'MATCH (p) WITH 1 AS a MATCH (n) RETURN n'],
    ['CALL db.labels() YIELD label RETURN ▮label', 'l', 'CALL db.labels() YIELD label AS l RETURN l'],
    ['call db.labels() yield ▮label return label', 'l', 'call db.labels() yield label as l return l'],
    ['CALL db.labels() YIELD label AS ▮a RETURN a', 'l', 'CALL db.labels() YIELD label AS l RETURN l'],
    ['MATCH (n), (▮x) RETURN n {x}, x {.a}', 'y', 'MATCH (n), (y) RETURN n {x: y}, y {.a}'],
    ['MATCH (▮n) CALL { WITH n RETURN n.a AS a } RETURN a', 'p', 'MATCH (p) CALL { WITH p RETURN p.a AS a } RETURN a'],
    ['CALL () { MATCH (n) RETURN n } RETURN ▮n', 'p', 'CALL () { MATCH (p) RETURN p } RETURN p'],
    ['RETURN 1 AS ▮a UNION RETURN 2 AS a', 'b', 'RETURN 1 AS b UNION RETURN 2 AS b'],
    ['MATCH (▮n) RETURN n UNION MATCH (n) RETURN n', 'p', 'MATCH (p) RETURN p AS n UNION MATCH (n) RETURN n'],
    [
      'CALL { MATCH (▮n) RETURN n UNION RETURN 1 AS n } RETURN n',
      'p',
      'CALL { MATCH (p) RETURN p UNION RETURN 1 AS p } RETURN p',
    ],
    ['RETURN 1 AS a NEXT RETURN ▮a', 'b', 'RETURN 1 AS b NEXT RETURN b'],
    ['MATCH (▮n) RETURN n', 'my node', 'MATCH (`my node`) RETURN `my node`'],
    ['MATCH (▮`a b`) RETURN `a b`', '`c`', 'MATCH (c) RETURN c'],
    ['MATCH (▮n) RETURN n', 'null', 'MATCH (`null`) RETURN `null`'],
    ['MATCH (n) RETURN n, [▮x IN [1] | x]', 'n', 'MATCH (n) RETURN n, [n IN [1] | n]'],
  ]) {
    it(`${marked} to ${name}`, () => assert.equal(renamed(marked, name), expected));
  }

  for (const [marked, name, reason] of [
    ['MATCH (▮a), (b) RETURN 1', 'b', /capture/],
    ['MATCH (n) RETURN [▮x IN [1] | x + n.a]', 'n', /capture/],
    ['MATCH (▮n) RETURN [x IN [1] | x + n.a]', 'x', /capture/],
    ['MATCH (▮a) WITH a MATCH (b) RETURN b', 'b', /capture/],
    ['WITH 1 AS ▮a, 2 AS b RETURN 1', 'b', /capture/],
    ['MATCH (n) WITH *, 1 AS ▮a RETURN *', 'n', /capture/],
    ['MATCH (▮a) RETURN a, undeclared', 'undeclared', /capture/],
    ['MATCH (▮a) RETURN a', ' ', /needs a name/],
    ['MATCH (a:▮A) RETURN a', 'B', /Only a variable/],
    ["SHOW INDEXES WHERE ▮name = 'a'", 'n', /alias/],
    ['MATCH (▮a) WHERE RETURN a', 'b', /syntax error/],
  ] as const) {
    it(`refuses ${marked} to ${name}`, () =>
      assert.match((renamed(marked, name) as { refused: string }).refused, reason));
  }

  it('offers the name without its backticks', () => {
    const { analysis, offset } = analysed('MATCH (`a▮ b`) RETURN 1');
    assert.deepEqual(prepareRename(analysis, offset), { start: 7, end: 12, name: 'a b' });
  });

  it('keeps the result of any query, by an interpreter that knows nothing of bindings', () => {
    const name = fc.constantFrom('a', 'b', 'c', 'd');
    const step = fc.tuple(fc.constantFrom('alias', 'add', 'keep', 'unwind', 'loop'), name, name, name);
    const outcomes = { renamed: 0, refused: 0 };
    fc.assert(
      fc.property(fc.array(step, { maxLength: 5 }), name, fc.nat(), (steps, newName, pick) => {
        const text = ['WITH 1 AS a, 2 AS b', ...steps.map(clauseOf), 'RETURN *'].join('\n');
        const before = evaluate(text);
        if (!before) return;
        const places = [...text.matchAll(/\b[a-d]\b/g)];
        const { index } = places[pick % places.length];
        const after = renamed(`${text.slice(0, index)}▮${text.slice(index)}`, newName);
        outcomes[typeof after === 'string' ? 'renamed' : 'refused']++;
        if (typeof after === 'string') assert.equal(evaluate(after), before, after);
        // Under a star, a new name can uncover the variable that the old one hid.
        if (text.includes('WITH *')) return;
        assert.equal(typeof renamed(`${text.slice(0, index)}▮${text.slice(index)}`, 'fresh'), 'string', text);
      }),
      { seed: 5, numRuns: 1500 },
    );
    assert.ok(outcomes.renamed > 100 && outcomes.refused > 50, JSON.stringify(outcomes));
  }).timeout(60_000);
});

function clauseOf([kind, x, y, z]: string[], at: number) {
  const forms = {
    alias: `WITH ${x} + ${at + 3} AS ${y}, ${z}`,
    add: `WITH *, ${x} + ${at + 3} AS ${y}`,
    keep: `WITH ${x}`,
    unwind: `UNWIND [${x} + ${at + 3}] AS ${y}`,
    loop: `WITH *, [${x} IN [${at + 3}] | ${x} + ${y}][0] AS ${z}`,
  };
  return forms[kind];
}

/** The values that the clauses of `clauseOf` return, as terms, without their names. Nothing if Neo4j would refuse them. */
function evaluate(text: string) {
  let row = new Map<string, string>();
  const valueOf = (expression: string, scope: Map<string, string>): string => {
    const loop = /^\[(\w+) IN \[(\d+)\] \| (.*)\]\[0\]$/.exec(expression);
    if (loop) return valueOf(loop[3], new Map([...scope, [loop[1], loop[2]]]));
    return `(${expression.replace(/[a-z]+/g, (name) => scope.get(name) ?? '?')})`;
  };
  for (const line of text.split('\n').slice(0, -1)) {
    const unwinds = line.startsWith('UNWIND');
    const items = line
      .replace(/^\w+ (\*, )?/, '')
      .split(', ')
      .map((item) => item.split(' AS '));
    const columns = items.map(([expression, alias = expression]) => [alias, valueOf(expression, row)] as const);
    const isDuplicate = new Map(columns).size < columns.length || (unwinds && row.has(columns[0][0]));
    if (isDuplicate || columns.some(([, value]) => value.includes('?'))) return undefined;
    row = new Map([...(unwinds || line.includes('*') ? row : []), ...columns]);
  }
  return [...row.values()].sort().join(' ');
}
