import assert from 'node:assert/strict';
import { completionDocs } from '../../../server/src/features';
import { KnownGraph } from '../../../server/src/schema/known-graph';
import { accept, among, completions, environmentOf, first, offered, only } from './support';

const PERSON = 'name, born, nicknames, active';
const MOVIE = 'title, released, rating, premiere';
const LABELS = 'Person, Movie, Genre, `Film Studio`, Review';

describe('completion of names', () => {
  describe('labels and types', () => {
    only('MATCH (n:', LABELS);
    only('MATCH (:Movie)-[:▮]->()', 'IN_GENRE');
    only('MATCH (:Movie)<-[:', 'ACTED_IN, DIRECTED, PRODUCED, REVIEWS');
    first('MATCH (:Movie)-[:', 'IN_GENRE', 'FOLLOWS');
    only('MATCH (:Genre)-[:▮]->()', '');
    only('MATCH (:Person)-[:▮]->(:Movie)', 'ACTED_IN, DIRECTED');
    only('MATCH (:Person)-[:ACTED_IN|', 'DIRECTED, FOLLOWS');
    only('MATCH (:Person)-[:DIRECTED]->(:', 'Movie');
    only('MATCH (x:▮)-[:PRODUCED]->()', '`Film Studio`');
    only('MATCH (p:Person) WHERE NOT (p)-[:DIRECTED]->(:', 'Movie');
    only('MATCH (p:Person) WHERE EXISTS { (p)-[:▮]->(:Person) }', 'FOLLOWS');
    only('MATCH (p:Person) WHERE (p)-[▮]->()', ':ACTED_IN, :DIRECTED, :FOLLOWS');
    first('MATCH (:Person)-[r]->(:Movie) WHERE r:', 'ACTED_IN, DIRECTED', 'Person');
    first('MATCH (n:Genre) REMOVE n:', 'Genre');
    first('CREATE (:Studio) WITH 1 AS x MATCH (:Stu', 'Studio');
    among('MATCH (g:Genre) CREATE (g)-[:▮]->(:Genre)', 'FOLLOWS');
    only('CREATE (:Brand', '');
    only('MATCH (per', '');
    only('MATCH (Per', ':Person');
  });

  describe('steps', () => {
    only('MATCH (m:Movie)-', '-[:IN_GENRE]->(:Genre)');
    only('MATCH (g:Genre)<-', '<-[:IN_GENRE]-(:Movie)');
    first('MATCH (g:Genre)', '<-[:IN_GENRE]-(:Movie)');
    first('MATCH (m:Movie) WHERE (m)-', '-[:IN_GENRE]->(:Genre)');
    among('MATCH (g:Genre)▮<--()', '', '<-[:IN_GENRE]-(:Movie)');
  });

  describe('properties', () => {
    for (const marked of [
      'MATCH (p:Person) RETURN p.',
      'MATCH (p:Person {',
      'MATCH (p {▮})-[:DIRECTED]->()',
      'MATCH (p) WHERE p:Person RETURN p.',
      'MATCH (p:Person) SET p.',
      'MATCH (p:Person) SET p += {',
      'MATCH (p:Person) RETURN p {.',
      'MATCH (p:Person) RETURN CASE WHEN p.',
      'MATCH (p:Person) WITH collect(p) AS ps RETURN [x IN ps | x.▮]',
      'MATCH (p:Person) WITH collect(p) AS ps RETURN reduce(s = 0, x IN ps | s + x.',
      'MATCH (p:Person) WITH collect(p) AS ps FOREACH (x IN ps | SET x.',
      'MATCH (m:Movie) RETURN [(m)<-[:DIRECTED]-(d) WHERE d.',
      'MATCH (m:Movie) CALL (m) { MATCH (m)<-[:DIRECTED]-(d) RETURN d.',
      'MATCH (p:Person) USING INDEX p:Person(',
      'CREATE INDEX FOR (p:Person) ON (p.',
      'USE neo4j MATCH (p:Person) RETURN p.',
    ]) {
      only(marked, PERSON);
    }
    only('MATCH (:Person)-[:DIRECTED]->(x) WITH x AS film RETURN film.', MOVIE);
    only("MATCH (m:Movie {title: 'Up', ▮})", 'released, rating, premiere');
    first('MATCH (g:Genre) RETURN g {', '.name');
    only('MATCH ()-[r:FOLLOWS]->() WHERE r.▮ > 1 RETURN r', 'since');
    only('MATCH ()-[r:DIRECTED]->() RETURN r.', '');
    only('MATCH ()-[r]->() RETURN r.', 'roles, since');
    among('MATCH (n) RETURN n.', 'name, title', 'roles');
    only('WITH {a: 1, b: {c: 2}} AS m RETURN m.b.', 'c');
    only('RETURN $film.', 'title, year', { parameters: { film: "{title: 'Up', year: 2009}" } });
    only("LOAD CSV WITH HEADERS FROM 'file:///a' AS row WITH row WHERE row.Id > '' RETURN row.", 'Id');
    among('MATCH (m:Movie) RETURN m.premiere.', 'year, month', 'hour, title');
    only('MATCH (m:Movie) RETURN m.title.', '');
    among('RETURN duration({days: 1, ', 'hours', 'days, name');

    it('adds the keys that a sample may have missed, last', () => {
      const nodes = { A: { sampled: 10, properties: { x: 'ANY' } }, B: { properties: { y: 'ANY' } } };
      const graph = new KnownGraph({ version: 1, nodes, relationships: {}, propertyKeys: ['rare', 'x', 'y'] });
      assert.deepEqual(offered('MATCH (a:A) RETURN a.', { graph }), ['x', 'rare']);
    });
  });

  describe('without a schema', () => {
    only('MATCH (a:Cat)-[:OWNS]->(b:', 'Cat', { graph: undefined });
    only('MATCH (a:Cat {lives: 9}) WHERE a.', 'lives', { graph: undefined });
  });

  describe('in broken text', () => {
    for (const marked of [
      'MATCH (p:Person) RETURN p.▮\n\nMATCH (p:Movie) RETURN p',
      'MATCH (p:Person) RETURN p.▮\nMATCH (m:Movie) RETURN m',
      'MATCH (p:Movie) RETURN p\n\nMATCH (p:Person) RETURN p.',
      'MATCH (p:Person RETURN p.',
      'MACTH (p:Person) RETURN p.',
      'MATCH (p Person) RETURN p.',
      'MATCH (p:Person)->(m) RETURN p.',
      'MATCH (p:Person) WHERE p.name = RETURN p.',
      "MATCH (p:Person) WHERE p.name LIKE 'a%' AND p.",
      'MATCH (p:Person)) RETURN p.name p.',
      'MATCH (p:Person) WHERE (p.▮ RETURN count(',
      "MATCH (p:Person) WHERE p.▮ = 'unclosed",
      'MATCH (p:Person) // the people\nRETURN p.\n  ',
    ]) {
      only(marked, PERSON);
    }

    it('reads only the end of a very long statement', () => {
      const long = `${"CREATE (:Genre {name: 'x'})\n".repeat(5000)}MERGE (p:Person) SET p.`;
      assert.deepEqual(offered(long), PERSON.split(', '));
    });
  });

  describe('nothing', () => {
    for (const marked of [
      "RETURN 'Person.▮'",
      'MATCH (p:Person) RETURN "p.',
      'MATCH (p:Person) // p.',
      'MATCH (p:Person) /* p.▮ */ RETURN p',
      'RETURN 1▮2',
      'RETURN 1.',
      'MATCH (p) RETURN p AS ',
      'MATCH (p) UNWIND [1] AS ',
      'MATCH (p) RETURN any(',
    ]) {
      only(marked, '');
    }
  });

  describe('variables and parameters', () => {
    first('MATCH (p:Person)-->(m) WITH m RETURN ', 'm', 'p');
    first('MATCH (p)-->(m) WITH m WHERE ', 'm', 'p');
    first('MATCH (p), (q) RETURN q, ', 'p');
    first('MATCH (p)-[r]->(m) CREATE (', 'p, m', 'r');
    first('MATCH (p) WITH p, 1 AS one SET ', 'p', 'one, toUpper');
    first('MATCH (p) WITH collect(p) AS ps, 1 AS one UNWIND ', 'ps');
    first('MATCH (p), (q) CALL (p) { RETURN ', 'p', 'q');
    first('MATCH (p), (q) CALL { WITH ', 'p, q');
    among('MATCH (p) CALL { RETURN ', '', 'p');
    only('MATCH (p), (q) CALL (p, ', 'q');
    first('MATCH (p) RETURN p UNION MATCH (q) RETURN ', 'q', 'p');
    first('MATCH (p) RETURN [x IN [1] | x], ', 'p', 'x');
    first('MATCH (p) WHERE ▮ MATCH (later) RETURN 1', 'p', 'later');
    first('MATCH (p)-->(m) RETURN p.name, count(m) AS films ORDER BY ', 'films, p, p.name', 'm');
    first('MATCH (p) RETURN p LIMIT ', '$most', 'p', { parameters: { most: '5' } });
    first('WITH 1 AS `my x`, 2 AS `null` RETURN ', '`my x`, `null`');
    only('RETURN $a, $', '$a, $`b c`', { parameters: { 'b c': '1' } });
  });

  describe('functions, procedures and catalog names', () => {
    first('MATCH (p) RETURN toU', 'toUpper');
    first('RETURN tUp', 'toUpper');
    among('MATCH (p) RETURN ', 'sum');
    among('MATCH (p) WHERE ', 'size', 'sum, collect');
    among('MATCH (p) RETURN max(', 'size, DISTINCT', 'sum');
    among('RETURN size(', '', 'DISTINCT');
    among('RETURN ', 'id', 'elementId', { target: '4.4' });
    first('RETURN apoc.coll.sum', 'apoc.coll.sum, apoc.coll.sumLongs');
    among('RETURN apoc.', 'apoc.coll., apoc.coll.sum', 'name, toUpper, apoc.periodic.iterate');
    only('CALL db.schema.', 'db.schema.nodeTypeProperties, db.schema.relTypeProperties, db.schema.visualization');
    only('CALL db.labels() YIELD ', 'label');
    only("CALL db.index.fulltext.queryNodes('a', 'b') YIELD node, ", 'score');
    among('SHOW INDEXES YIELD name, ', 'state', 'name');
    only("CALL db.index.fulltext.queryNodes('▮', 'b')", 'movie_search');
    only("CALL db.index.fulltext.queryNodes('movie_search', '", '');
    first('CALL db.index.fulltext.queryNodes(', "'movie_search'");
    only('DROP INDEX ', 'movie_title, movie_search');
    only('DROP CONSTRAINT ', 'person_name, review_id');
    first('USE ', 'neo4j, system, `sales-eu`');
    among('CREATE DATABASE ', '', 'neo4j');
    only("RETURN normalize('a', ", 'NFC, NFD, NFKC, NFKD');
  });

  describe('the text after the edit', () => {
    for (const [marked, label, expected] of [
      ['MATCH (s:Fi▮) RETURN s', '`Film Studio`', 'MATCH (s:`Film Studio`) RETURN s'],
      ['MATCH (s:`Fi▮`) RETURN s', '`Film Studio`', 'MATCH (s:`Film Studio`) RETURN s'],
      ['MATCH (s:`Film S▮) RETURN s.`a b`', '`Film Studio`', 'MATCH (s:`Film Studio`) RETURN s.`a b`'],
      ['MATCH (p:Person) RETURN p.n▮ame, 1', 'nicknames', 'MATCH (p:Person) RETURN p.nicknames, 1'],
      ['MATCH (m:Movie)-▮ RETURN m', '-[:IN_GENRE]->(:Genre)', 'MATCH (m:Movie)-[:IN_GENRE]->(:Genre) RETURN m'],
      ['CALL db.lab', 'db.labels', 'CALL db.labels()'],
      ['CALL db.lab▮() YIELD label', 'db.labels', 'CALL db.labels() YIELD label'],
      ['RETURN $a, $▮ + 1', '$a', 'RETURN $a, $a + 1'],
      ['RETURN an', 'any', 'RETURN any(x IN list WHERE )'],
      ["CALL db.awaitIndex('mo▮')", 'movie_title', "CALL db.awaitIndex('movie_title')"],
    ]) {
      it(marked, () => assert.equal(accept(marked, label), expected));
    }

    it('lets the editor match a name with or without its backticks', () => {
      assert.equal(completions('MATCH (:Fi').items[0].filterText, 'Film Studio');
      assert.equal(completions('MATCH (:`Pe').items[0].filterText, '`Person`');
    });
  });

  describe('on a trigger character', () => {
    only('MATCH (p:', LABELS, { trigger: ':' });
    only('MATCH (p) RETURN {a:', '', { trigger: ':' });
    only('MATCH (p) RETURN 1 -', '', { trigger: '-' });
    only('MATCH (p) CALL {', '', { trigger: '{' });
    only('MATCH (p) RETURN [', '', { trigger: '[' });
  });

  it('cuts a very long list, and finds the rest as the typing goes on', () => {
    const properties = Object.fromEntries(Array.from({ length: 3000 }, (_, at) => [`key${at}`, 'ANY']));
    const graph = new KnownGraph({ version: 1, nodes: { A: { properties } }, relationships: {} });
    const { items, incomplete } = completions('MATCH (n) RETURN n.', { graph });
    assert.deepEqual([items.length, incomplete], [1000, true]);
    assert.deepEqual(offered('MATCH (n) RETURN n.key2999', { graph }), ['key2999']);
  });

  it('describes an item when asked', () => {
    const docsOf = (marked: string) => completionDocs(completions(marked).items[0].docs!, environmentOf())!;
    assert.match(docsOf('RETURN toUpp'), /toUpper\(input :: STRING\)/);
    assert.match(docsOf('MATCH (n:Rev'), /25,000 nodes/);
    assert.match(docsOf('UNWI'), /\[Manual\]/);
    assert.match(docsOf('upse'), /ON CREATE SET n\.created/);
  });
});
