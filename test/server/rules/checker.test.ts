import assert from 'node:assert/strict';
import { Catalogs } from '../../../server/src/analysis/environment';
import { RULES } from '../../../server/src/rules';
import { Checker } from '../../../server/src/rules/checker';
import { parseStatement } from '../../../server/src/syntax/parse';
import { check } from '../statement';

const newest = { target: { release: 202610 }, catalogs: new Catalogs() };
const errors = ({ findings }) => findings.filter((it) => it.severity === 'error').map((it) => it.rule);

describe('the checker', () => {
  it('logs a rule that throws once, and keeps the findings of the others', () => {
    const logged = [];
    const broken = {
      id: 'broken',
      severity: 'error',
      summary: '',
      examples: [],
      visit: { Variable: () => JSON.parse('{') },
    };
    const checker = new Checker((rule) => logged.push(rule), [broken, ...RULES]);
    assert.deepEqual(errors(checker.check(parseStatement('CYPHER 25 MATCH (a) RETURN a, b'), newest)), [
      'undefined-variable',
    ]);
    assert.deepEqual(logged, ['broken']);
  });

  it('accepts what either Cypher version accepts until a prefix chooses', () => {
    const errorsIn = (text) => errors(new Checker(assert.fail).check(parseStatement(text), newest));
    assert.deepEqual(errorsIn('LET x = 1 RETURN x'), []);
    assert.deepEqual(errorsIn('MATCH (n)-[r]->() SET n = r'), []);
    assert.deepEqual(errorsIn('CYPHER 5 LET x = 1 RETURN x'), ['newer-syntax']);
    assert.deepEqual(errorsIn('CYPHER 25 MATCH (n)-[r]->() SET n = r'), ['removed-syntax']);
  });

  it('names the release that newer syntax needs', () => {
    assert.match(check('RETURN s"{1}"', { target: '2026.07' }).findings[0].message, /needs Neo4j 2026\.08/);
    assert.deepEqual(errors(check('RETURN {k: v IN {a: 1} | k: v * 2}', { target: '2026.09' })), []);
    assert.deepEqual(errors(check('RETURN {k: v IN {a: 1} | k: v * 2}', { target: '2026.08' })), ['newer-syntax']);
  });

  it("takes a dotted name for an error only against a connected server's list", () => {
    const procedures = [{ name: 'custom.top', arguments: [], outputs: [{ name: 'n', type: 'NODE' }], mode: 'READ' }];
    const connected = { catalogs: new Catalogs({ procedures, functions: [] }), connected: true };
    assert.deepEqual(errors(check('CALL custom.tpo()')), []);
    assert.deepEqual(errors(check('CALL custom.tpo()', connected)), ['unknown-routine']);
    assert.deepEqual(errors(check('CALL custom.top() YIELD n RETURN n', connected)), []);
    assert.deepEqual(errors(check('CALL custom.top() YIELD m RETURN m', connected)), ['invalid-yield']);
  });
});
