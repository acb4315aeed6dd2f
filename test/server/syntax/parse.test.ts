import assert from 'node:assert/strict';
import { mutate, seededRandom } from '../../../scripts/differential/mutate';
import { ownQueries } from '../../../scripts/differential/seeds';
import { LIMITS } from '../../../server/src/syntax/limits';
import { parseEdited, parseStatement } from '../../../server/src/syntax/parse';
import { childrenOf } from '../../../server/src/syntax/tree';
import { check } from '../statement';

/** The tree of an expression, as `Kind(children)` with each leaf as its text. */
function checkShape(expression, expected) {
  it(expression, () => {
    const { ast, text, problems } = parseStatement(`RETURN ${expression}`);
    const show = (node) => {
      const children = childrenOf(node);
      return children.length > 0 ? `${node.kind}(${children.map(show).join(' ')})` : text.slice(node.start, node.end);
    };
    assert.deepEqual(problems, []);
    assert.equal(show(ast.query.clauses[0].items[0].expression), expected);
  });
}

describe('parsing', () => {
  checkShape('a OR b AND NOT c = d', 'Logical(a Logical(b Unary(Comparison(c d))))');
  checkShape('1 - 2 - 3 * 4 ^ 5', 'Arithmetic(Arithmetic(1 2) Arithmetic(3 Arithmetic(4 5)))');
  checkShape('a < b <= c', 'ComparisonChain(a b c)');
  checkShape('(a) - (b)', 'Arithmetic(Parenthesized(a) Parenthesized(b))');
  checkShape('(a)--(b)', 'PatternExpression(PathPattern(NodePattern(a) -- NodePattern(b)))');
  checkShape('(1)--(2)', 'Arithmetic(Parenthesized(1) Unary(Parenthesized(2)))');
  checkShape('[x IN l, y]', 'ListLiteral(Containment(x l) y)');
  checkShape('[x IN l WHERE x:A|B | x]', 'ListComprehension(x l Where(LabelTest(x Labels(LabelOperation(A B)))) x)');
  checkShape('order.limit + match(in)', 'Arithmetic(Property(order limit) FunctionCall(match in))');
  checkShape('case.when', 'Property(case when)');

  it('counts offsets in UTF-16 code units', () => {
    const { nodes } = parseStatement("RETURN '😀', größe");
    assert.deepEqual([nodes.at(-1).name, nodes.at(-1).start], ['größe', 13]);
  });

  it('gives unfinished text a tree at its own offsets', () => {
    const { nodes } = parseEdited('MATCH (p: RETURN p', [{ start: 9, end: 9, text: 'Hole)' }]);
    const named = nodes.filter((node) => 'name' in node).map(({ name, start, end }) => [name, start, end]);
    assert.deepEqual(named, [
      ['p', 7, 8],
      ['Hole', 9, 9],
      ['p', 17, 18],
    ]);
  });

  it('takes deep brackets and long chains', () => {
    const depth = LIMITS.nesting - 1;
    for (const [open, close] of ['()', '[]', ['{a: ', '}'], ['abs(', ')'], ['NOT (', ')'], ['[x IN ', ']']]) {
      assert.deepEqual(
        check(`RETURN ${open.repeat(depth)}null${close.repeat(depth)} AS x`).findings.filter(
          (it) => it.severity !== 'hint',
        ),
        [],
      );
    }
    assert.deepEqual(check(`RETURN ${Array(20_000).fill('1').join(' + ')} AS x`).findings, []);
  });

  it('says once that a statement is past a limit', () => {
    const tooMuch = [
      `RETURN ${'('.repeat(100_000)}`,
      `RETURN ${'NOT '.repeat(100_000)}true`,
      `RETURN ${'CASE WHEN true THEN '.repeat(5000)}1${' END'.repeat(5000)}`,
      `RETURN '${'a'.repeat(LIMITS.statementLength)}'`,
      `RETURN [${'1,'.repeat(LIMITS.tokens / 2)}1]`,
    ];
    for (const text of tooMuch)
      assert.deepEqual(
        check(text).findings.map((it) => it.rule),
        ['limit-exceeded'],
      );
  });

  it('keeps every finding and fix of a damaged query inside it', () => {
    const random = seededRandom(11);
    const queries = ownQueries('2026');
    for (let round = 0; round < 600; round++) {
      const damaged = mutate(mutate(queries[random(queries.length)], random), random);
      const text = damaged.slice(0, round % 2 ? undefined : 1 + random(damaged.length));
      for (const place of check(text).findings.flatMap((it) => [it, ...it.fixes.flatMap((fix) => fix.edits)])) {
        assert.ok(place.start >= 0 && place.start <= place.end && place.end <= text.length, text);
      }
    }
  });
});
