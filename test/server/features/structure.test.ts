import assert from 'node:assert/strict';
import { folds, inlayHints, outline, selectionRanges, semanticTokens } from '../../../server/src/features';
import { applyEdits, insert } from '../../../server/src/syntax/edits';
import { parseStatement } from '../../../server/src/syntax/parse';
import { analysed, atCursor } from './support';

describe('outline', () => {
  const tree = ({ name, children }) => (children.length > 0 ? { [name]: children.map(tree) } : name);

  it('nests clauses under the statement and its subqueries', () => {
    const item = outline(parseStatement('MATCH (n)\nCALL (n) {\n  SET n.a = 1\n}\nRETURN n'), 'Touch all');
    assert.deepEqual(tree(item), { 'Touch all': ['MATCH (n)', { 'CALL (n)': ['SET n.a = 1'] }, 'RETURN n'] });
    assert.equal(item.kind, 'update');
  });

  it('names a statement by its start, whether or not it parses', () => {
    assert.equal(tree(outline(parseStatement('SHOW\n  INDEXES'))), 'SHOW INDEXES');
    assert.equal(outline(parseStatement(`) ${'x '.repeat(99)}`)).name.length, 60);
  });
});

describe('folding', () => {
  it('folds the statement, brackets, CASE and comments, and leaves a closing bracket in sight', () => {
    const text = [
      'MATCH (n)',
      '// one',
      '// two',
      'CALL (n) {',
      '  RETURN',
      '    CASE',
      '      WHEN true THEN 1',
      '    END AS x',
      '}',
      'RETURN x',
    ].join('\r\n');
    const line = (offset: number) => text.slice(0, offset).split('\n').length;
    assert.deepEqual(
      folds(parseStatement(text)).map(({ start, end, kind }) => `${line(start)}-${line(end)}${kind ?? ''}`),
      ['1-10', '2-3comment', '4-8', '5-8', '6-8'],
    );
  });
});

describe('selection ranges', () => {
  it('grow from the word to the statement', () => {
    const { text, offset } = atCursor('MATCH (n) WHERE f(n.na▮me, 1) > 2 RETURN n');
    assert.deepEqual(
      selectionRanges(parseStatement(text), offset).map(({ start, end }) => text.slice(start, end)),
      [
        'name',
        'n.name',
        'n.name, 1',
        '(n.name, 1)',
        'f(n.name, 1)',
        'f(n.name, 1) > 2',
        'WHERE f(n.name, 1) > 2',
        'MATCH (n) WHERE f(n.name, 1) > 2',
        text,
      ],
    );
  });
});

describe('semantic tokens', () => {
  function classes(marked: string, which?: 'all') {
    const { text, analysis } = analysed(marked);
    return semanticTokens(analysis, which).map((it) =>
      [text.slice(it.start, it.end), it.type, ...it.modifiers].join(' '),
    );
  }

  it('tell names by their role, even those spelt like keywords', () => {
    assert.deepEqual(classes('MATCH (end:Order)-[:SET]->() RETURN id(end), apoc.text.join(end.limit, $p)'), [
      'end variable declaration',
      'Order class',
      'SET type',
      'id function defaultLibrary deprecated',
      'end variable',
      'apoc.text namespace',
      'join function',
      'end variable',
      'limit property',
      '$p parameter',
    ]);
  });

  it('add the rest when asked, line by line', () => {
    assert.deepEqual(classes("RETURN 'a\nb' /* c */, 1", 'all'), [
      'RETURN keyword',
      "'a string",
      "b' string",
      '/* c */ comment',
      '1 number',
    ]);
  });
});

describe('inlay hints', () => {
  for (const marked of [
    'MATCH (p«:Person»)-[:DIRECTED]->(m«:Movie») WITH m AS film«:Movie» RETURN film',
    'MATCH (p:Person)-[r«:ACTED_IN|DIRECTED»]->(:Movie), (other) RETURN r',
    "WITH 1 AS at RETURN substring(«original:»'abc', at, «length:»2), toUpper('a'), coalesce(1, 2)",
  ]) {
    it(marked, () => {
      const { text, analysis } = analysed(marked.replace(/«.*?»/g, ''));
      assert.equal(
        applyEdits(
          text,
          inlayHints(analysis).map(({ offset, label }) => insert(offset, `«${label}»`)),
        ),
        marked,
      );
    });
  }
});
