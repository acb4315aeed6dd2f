import assert from 'node:assert/strict';
import { mayWrite, scan } from '../../../client/src/database/safety/scan';

describe('scan', () => {
  const escaping = [
    'CALL (x) { CREATE () } IN 4 CONCURRENT TRANSACTIONS',
    'CALL { CREATE () } /* c */ in transactions',
    'CYPHER 25 runtime=slotted create or replace composite database a',
    'USE system GRANT ROLE a TO b',
    'SHOW TRANSACTIONS YIELD transactionId AS id TERMINATE TRANSACTION id',
    'CALL `apoc` . periodic.`iterate`(a, b, {})',
    '\\u0043ALL apoc.periodic.commit(a)',
    "RETURN apoc.cypher.runFirstColumnSingle('CALL dbms.killQuery(1)', {})",
    "CALL apoc.do.case([a, 'RETURN 1', b, 'CALL apoc.export.csv.all(f, {})'])",
    "CALL apoc.do.case([a, 'RETURN 1'] + more)",
    "CALL apoc.cypher.run('CALL apoc.cypher.run($q, {})', {q: x})",
    "CALL apoc.cypher.run(s'{text}', {})",
    'CALL apoc.cypher.doIt',
  ];
  for (const text of escaping) it(`finds an escape in ${text}`, () => assert.ok(scan(text).escape));

  const contained = [
    'MATCH (t) WHERE t IN transactions RETURN t',
    'CREATE user = (:User)',
    "RETURN 'CALL apoc.periodic.iterate()' // TERMINATE TRANSACTIONS",
    "CALL apoc.do.case([a = 'x', 'CREATE ()'], 'RETURN 1', {note: 'apoc.periodic.commit()'})",
  ];
  for (const text of contained) it(`finds none in ${text}`, () => assert.equal(scan(text).escape, undefined));

  it('collects the routines of nested Cypher', () => {
    const { procedures, functions } = scan('CALL apoc.when(true, $q)', () => "'CALL acme.send(acme.sign(1))'");
    assert.deepEqual([[...procedures], [...functions]], [['apoc.when', 'acme.send'], ['acme.sign']]);
  });

  it('takes an unknown procedure for a possible write', () => {
    assert.deepEqual(
      ['CALL db.labels()', 'RETURN n.set', 'CALL acme.send()'].map((text) => mayWrite(scan(text))),
      [false, false, true],
    );
  });
});
