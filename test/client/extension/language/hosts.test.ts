import assert from 'node:assert/strict';
import { mayHoldCypher } from '../../../../client/src/extension/language/hosts';

describe('whether a host file is worth a language server', () => {
  for (const text of [
    'const q = `MATCH (n) RETURN n`;',
    'q = "match (n) return n"',
    'q = """\n  merge (p:Person)"""',
    'session.run(text)',
    '```cypher',
    'const q = "CREATE INDEX FOR (p:Person) ON (p.name)"',
  ]) {
    it(`is yes for ${JSON.stringify(text)}`, () => assert.equal(mayHoldCypher(text), true));
  }

  it('is no for ordinary code', () => {
    assert.equal(mayHoldCypher('function f(s) { return s.match(/a/) ?? Object.create(null); }'), false);
  });
});
