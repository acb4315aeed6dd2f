import assert from 'node:assert/strict';
import { Catalogs } from '../../../server/src/analysis/environment';
import { hover, signatureHelp } from '../../../server/src/features';
import { KnownGraph } from '../../../server/src/schema/known-graph';
import { analysed, atCursor, environmentOf, mark, type Options } from './support';

function hovered(marked: string, options?: Options) {
  const { analysis, offset } = analysed(marked, options);
  return hover(analysis, offset);
}

/** The range is in «», and the cursor just inside it. */
function shows(marked: string, parts: string[], options?: Options) {
  it(marked, () => {
    const withCursor = marked.replace('«', '▮').replace('»', '');
    const found = hovered(withCursor, options);
    assert.ok(found);
    assert.equal(mark(atCursor(withCursor).text, [found]), marked);
    for (const part of parts) assert.ok(found.markdown.includes(part), `${part} is not in:\n${found.markdown}`);
  });
}

describe('hover', () => {
  shows('«OPTIONAL MATCH» (n) RETURN n', ['keeps a row', '```cypher', '[Manual](https://neo4j.com/']);
  shows("MATCH (n) WHERE n.a «starts with» 'x' RETURN n", ['STARTS WITH']);
  shows('MERGE (n) «ON MATCH SET» n.a = 1', ['ON MATCH SET']);
  shows('«CALL» { RETURN 1 AS a } RETURN a', ['subquery']);
  shows('«SHOW» TEXT INDEXES', ['SHOW']);
  shows('CREATE INDEX «FOR» (n:A) ON (n.a)', ['CREATE INDEX']);
  shows("RETURN «TOUPPER»('a')", ['toUpper(input :: STRING) :: STRING', '[Manual]']);
  shows('RETURN «any»(x IN [1] WHERE x > 0)', ['any(variable IN list WHERE predicate)']);
  shows('MATCH p = «shortestPath»((a)-[*]-(b)) RETURN p', ['shortestPath(']);
  shows('MATCH (n) RETURN «id»(n)', ['Deprecated']);
  shows('CALL «db.labels»()', ['db.labels()', 'Mode READ', '`label :: STRING`']);
  shows('MATCH (:Person)-[:DIRECTED]->(x) RETURN «x»', ['(x:Movie) :: NODE', '`title :: STRING`']);
  shows('MATCH (p:Person) WITH collect(p) AS «ps» RETURN ps', ['ps :: LIST<(:Person)>']);
  shows('MATCH (:«Review») RETURN 1', [
    '25,000 nodes',
    '`stars :: INTEGER`',
    '`review_id`',
    '(:Review)-[:REVIEWS]->(:Movie)',
  ]);
  shows('MATCH ()-[r]->() WHERE r:«FOLLOWS» RETURN r', ['`since :: INTEGER`', '(:Person)-[:FOLLOWS]->(:Person)']);
  shows('MATCH (p:Person) RETURN p.«name»', ['name :: STRING', 'Property of `(:Person)`', '`(:Genre)`', 'person_name']);
  shows('MATCH (p)-->(m) RETURN p.name, p.born, «count»(m)', ['**Grouped by** `p.name`, `p.born`']);
  shows('MATCH (p)-->(m) «WITH» *, count(m) AS c RETURN c', ['**Grouped by** `p`, `m`']);
  shows('MATCH (p) RETURN «count»(*)', ['No grouping keys']);
  shows('RETURN «$year»', ['$year :: INTEGER', '`1999`'], { parameters: { year: '1999' } });
  shows('RETURN «$constructor»', ['no value']);
  shows('MATCH (p:Person RETURN «p»', ['(p:Person)']);

  it('says nothing where there is nothing to say', () => {
    for (const marked of ["RETURN 'MA▮TCH'", 'RETURN 1 // MA▮TCH', 'MATCH (:No▮pe) RETURN 1', 'RETURN no▮pe(1)']) {
      assert.equal(hovered(marked), undefined, marked);
    }
  });

  it('takes a keyword that is used as a name for a name', () => {
    assert.match(hovered('WITH 1 AS limit RETURN li▮mit')!.markdown, /^```cypher\nlimit :: INTEGER\n```$/);
  });

  it('keeps names and descriptions as text', () => {
    const name = '``` [x](command:run)\n\n<b>';
    const graph = new KnownGraph({ version: 1, nodes: { A: { properties: { [name]: 'ANY' } } }, relationships: {} });
    const [, item] = /^- (.*)$/m.exec(hovered('MATCH (:▮A) RETURN 1', { graph })!.markdown)!;
    assert.match(item, /^(`{8}) .*\[x\].*<b>.* \1$/);
    const procedure = {
      name: 'my.proc',
      arguments: [],
      outputs: [],
      mode: 'WRITE',
      description: '[x](y) <b> `a*b`',
    } as const;
    const catalogs = new Catalogs({ procedures: [{ ...procedure, arguments: [], outputs: [] }] });
    assert.ok(hovered('CALL my.▮proc()', { catalogs })!.markdown.includes('\\[x\\](y) \\<b\\> `a*b`'));
  });
});

describe('signature help', () => {
  function active(marked: string) {
    const { text, offset } = atCursor(marked);
    const help = signatureHelp(text, offset, environmentOf());
    if (!help) return undefined;
    const { label, parameters, activeParameter } = help.signatures[help.activeSignature];
    return `${label.split('(')[0]}: ${parameters[activeParameter] && label.slice(...parameters[activeParameter])}`;
  }

  for (const [marked, expected] of [
    ['RETURN substring(', 'substring: original :: STRING'],
    ["RETURN substring('a,b', 1, ▮) AS s", 'substring: length :: INTEGER'],
    ["RETURN substring('a,", 'substring: original :: STRING'],
    ['RETURN range(size([1, 2]), ', 'range: end :: INTEGER'],
    ['RETURN range(1, size([1, ', 'size: input :: STRING | LIST<ANY>'],
    ['RETURN coalesce(1, 2, ', 'coalesce: input :: ANY, …'],
    ['RETURN reduce(s = 0, ', 'reduce: variable IN list | expression'],
    ["CALL db.index.fulltext.queryNodes('a', ", 'db.index.fulltext.queryNodes: queryString :: STRING'],
    ['RETURN size([1])', undefined],
    ['MATCH (n', undefined],
    ['WITH size(x RETURN y', undefined],
    ['RETURN size(COLLECT { MATCH (a), ', undefined],
  ]) {
    it(marked!, () => assert.equal(active(marked!), expected));
  }
});
