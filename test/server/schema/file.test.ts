import assert from 'node:assert/strict';
import { parseSchemaFile } from '../../../server/src/schema/file';
import { sampleSchema } from '../statement';

describe('a schema file', () => {
  const parse = (value) => parseSchemaFile(JSON.stringify(value));

  it('is read as it is written', () =>
    assert.deepEqual(parse(sampleSchema()), { schema: sampleSchema(), problems: [] }));

  it('needs only its nodes, which can have any name', () => {
    const nodes = { constructor: { properties: { prototype: 'ANY' } } };
    assert.deepEqual(parse({ nodes, generator: 'another tool' }).schema.nodes, nodes);
  });

  it('warns of a misspelt key, and is still used', () => {
    const { schema, problems } = parse({ nodes: { A: { propertys: {} } } });
    assert.ok(schema);
    assert.match(problems[0].message, /Did you mean `properties`/);
  });

  const refused = [
    [[], /JSON object/],
    [{}, /`nodes` is missing/],
    [{ version: 2, nodes: {} }, /newer Cypher Lens/],
    [{ nodes: ['A'] }, /`nodes` is Array, where Object/],
    [{ nodes: { A: { properties: ['name'] } } }, /`nodes.A.properties` is Array/],
    [{ nodes: { constructor: null } }, /`nodes.constructor` is null/],
    [{ nodes: {}, relationships: { R: { between: ['A', 'B'] } } }, /`relationships.R.between\[0\]` is "A"/],
    [{ nodes: {}, procedures: [{ name: 'a' }] }, /`procedures\[0\].arguments` is missing/],
  ];
  for (const [value, message] of refused) {
    it(`is refused as ${JSON.stringify(value)}`, () => {
      const { schema, problems } = parse(value);
      assert.equal(schema, undefined);
      assert.match(problems[0].message, message);
    });
  }
});
