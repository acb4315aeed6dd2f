import assert from 'node:assert/strict';
import { describe as describeValue } from '../../../server/src/analysis/inference/inferred';
import { creationsOf, mentionsOf } from '../../../server/src/analysis/inference/statement-facts';
import { KnownGraph } from '../../../server/src/schema/known-graph';
import { check, sampleSchema, unmark } from '../statement';

/** The outermost node that fills the «marked» range. */
function at(marked, options = {}) {
  const { text, ranges } = unmark(marked);
  const { analysis } = check(text, { schema: sampleSchema(), ...options });
  const node = analysis.parsed.nodes.findLast(({ start, end }) => start === ranges[0].start && end === ranges[0].end);
  return { inference: analysis.inference, node };
}

describe('inference', () => {
  const expectations = {
    'MATCH (n:Person:Star) RETURN «n»': '(:Person:Star)',
    'MATCH (n:Person|Movie)-[:IN_GENRE]->() RETURN «n»': '(:Movie)',
    "MATCH (n) WHERE n:Person OR 'Genre' IN labels(n) RETURN «n»": '(:Person|Genre)',
    'MATCH (n) WHERE (n)-[:DIRECTED]->() RETURN «n»': '(:Person)',
    'MATCH (n) WHERE EXISTS { (n:Person) } RETURN «n»': 'NODE',
    'MATCH («n») WITH n WHERE n:Person RETURN n': 'NODE',
    'MATCH («a»)-->(b)-->(:Genre) WHERE NOT a:Review RETURN a': '(:Person|`Film Studio`|Review)',
    'MATCH (:Person)-[r]->(:Movie) RETURN «r»': '[:ACTED_IN|DIRECTED]',
    "MATCH ()-[r]->(x) WHERE type(r) = 'PRODUCED' RETURN «startNode(r)»": '(:`Film Studio`)',
    'MATCH ()-[rs:FOLLOWS*1..2]->() RETURN «rs»': 'LIST<[:FOLLOWS]>',
    'MATCH (()-[:FOLLOWS]->(x)){1,2}(last) RETURN «[x[0], last]»': 'LIST<(:Person)>',
    'MATCH p = (:Person)-[:DIRECTED]->() RETURN «nodes(p)»': 'LIST<(:Person|Movie)>',
    'MATCH (g:Genre) WITH collect(g)[0..2] + [] AS gs UNWIND reverse(gs) AS x RETURN «x»': '(:Genre)',
    'MATCH (g:Genre) RETURN «COLLECT { MATCH (g)<--(m) RETURN m.premiere }»': 'LIST<DATE>',
    'MATCH (n) WITH collect(n) AS ns RETURN «[x IN ns WHERE x:Movie | x {.rating}][0].rating»': 'FLOAT',
    'MATCH (m:Movie) RETURN «CASE WHEN m.rating > 5 THEN m END»': '(:Movie)',
    'MATCH (n) CALL (n) { MATCH (n)-[:IN_GENRE]->(x) RETURN x UNION MATCH (n)-[:FOLLOWS]->(x) RETURN x } RETURN «[x]»':
      'LIST<(:Genre|Person)>',
    "CALL db.index.fulltext.queryNodes('movie_search', $q) YIELD node AS hit RETURN «hit»": '(:Movie)',
    'CREATE (:Award {year: 2020})-[:FOR]->(:Movie) WITH 1 AS one MATCH (a)-[:FOR]->() RETURN «a.year»': 'INTEGER',
    'UNWIND $rows AS row RETURN «row.tags»': 'LIST<STRING>',
  };
  for (const [marked, expected] of Object.entries(expectations)) {
    it(`${marked} is ${expected}`, () => {
      const { inference, node } = at(marked, { parameters: { rows: "[{id: -1}, {id: 2, tags: ['a']}]" } });
      assert.equal(describeValue(inference.of(node)), expected);
    });
  }

  it('follows LET, FILTER and NEXT', () => {
    const marked = 'MATCH (n) FILTER n:Movie LET m = n RETURN m NEXT RETURN «m.released»';
    const { inference, node } = at(marked, { target: '2026.08' });
    assert.equal(describeValue(inference.of(node)), 'INTEGER');
  });

  it('lists the keys of a projection, and of a very long parameter', () => {
    const rows = `[${Array(5000).fill("{id: 1, name: 'x'}").join(', ')}]`;
    const keysAt = (marked) => {
      const { inference, node } = at(marked, { parameters: { rows } });
      return [...inference.members(inference.of(node)).keys()];
    };
    assert.deepEqual(keysAt('MATCH (g:Genre) RETURN «g {.*, size: 1}»'), ['size', 'name']);
    assert.deepEqual(keysAt('RETURN «$rows[0]»'), ['id', 'name']);
  });

  it('says what fits beside a pattern element, whatever is written in it', () => {
    const step = at('MATCH (:Movie)«<-[:FOLLOWS]-»(:Person) RETURN 1');
    assert.deepEqual(
      step.inference.hopsFor(step.node).map(({ type }) => type),
      ['ACTED_IN', 'DIRECTED'],
    );
    const end = at('MATCH (:Person)-->«(:Genre)»-[:IN_GENRE]->() RETURN 1');
    assert.deepEqual(end.inference.labelsFor(end.node), ['Movie']);
  });

  it('survives thousands of aliases, and values that double with each', () => {
    const aliases = at(`MATCH (n:Genre) ${'WITH n AS m WITH m AS n '.repeat(2000)} RETURN «n»`);
    assert.equal(describeValue(aliases.inference.of(aliases.node)), '(:Genre)');
    const doubled = at(
      `WITH 1 AS a, 2 AS b ${'WITH {l: a, r: a} AS a, {l: b, r: b} AS b '.repeat(60)} RETURN «[a, b]»`,
    );
    assert.equal(describeValue(doubled.inference.of(doubled.node)), 'LIST<MAP>');
  });
});

describe('the facts of a statement', () => {
  const analysisOf = (text) => check(text).analysis;

  it('are what it creates', () => {
    const text = "MATCH (p:Person {age: 1}) MERGE (p)-[:WON {at: date()}]->(a:Award) ON CREATE SET a.name = 'x'";
    const graph = KnownGraph.learned(creationsOf(analysisOf(text)));
    assert.deepEqual(graph.names('node'), ['Award']);
    assert.deepEqual(graph.propertyKeys(), ['at', 'name']);
    assert.deepEqual([...graph.properties('relationship', 'WON')], [['at', 'DATE']]);
    assert.deepEqual(graph.connections('WON'), [{ kind: 'connection', type: 'WON', start: 'Person', end: 'Award' }]);
    assert.deepEqual(creationsOf(analysisOf('MATCH (p:Person) RETURN p.name')), []);
  });

  it('include indexes and constraints', () => {
    const text = 'CREATE CONSTRAINT award_id FOR (a:Award) REQUIRE a.id IS UNIQUE';
    assert.deepEqual(KnownGraph.learned(creationsOf(analysisOf(text))).constraints(), [
      { name: 'award_id', type: 'UNIQUENESS', entity: 'NODE', labelsOrTypes: ['Award'], properties: ['id'] },
    ]);
  });

  it('are all that it names, for completion, and raise no warning', () => {
    const text = 'MATCH (c:City)<-[:IN]-(s:Shop {open: true}) SET s.size = 1 RETURN c.name';
    const graph = KnownGraph.learned(mentionsOf(analysisOf(text)));
    assert.deepEqual([...graph.properties('node', 'Shop').keys()].sort(), ['open', 'size']);
    assert.deepEqual(graph.connections('IN'), [{ kind: 'connection', type: 'IN', start: 'Shop', end: 'City' }]);
    const other = "MATCH (:City)-[:IN]->(s:Shop {size: 'big'})-->(:Town) WHERE s.size = 'big' RETURN s.other";
    assert.deepEqual(check(other, { graph }).findings, []);
  });
});
