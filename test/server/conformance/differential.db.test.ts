import assert from 'node:assert/strict';
import { compareOnMutants } from '../../../scripts/differential/compare';
import { Judge } from '../../../scripts/differential/judge';
import { ownQueries } from '../../../scripts/differential/seeds';
import { errorFinder } from '../../../scripts/verdicts';
import { SERVER_START_TIMEOUT_MS, testServer, testVersion } from '../../support/neo4j';

describe('our verdicts beside a real server', function () {
  this.timeout(SERVER_START_TIMEOUT_MS);
  const target = testVersion();
  let server, judge;
  before(async () => (judge = new Judge((server = await testServer()))));
  after(async () => {
    await judge.close();
    await server.release();
  });

  it('both accept every query that the mutants start from', async () => {
    const errorsIn = errorFinder(target);
    for (const query of ownQueries(target)) {
      const verdict = await judge.ask(query);
      assert.notEqual(verdict.outcome, 'refused', `${query}\n${verdict.reason}`);
      assert.deepEqual(errorsIn(query), [], query);
    }
  });

  it('agree on at least 98% of seeded mutants', async () => {
    const { judged, refused, disagreements } = await compareOnMutants(judge, target, ownQueries(target), {
      seed: 1,
      count: 400,
    });
    assert.ok(refused > 100 && judged - refused > 30, `${refused} of ${judged} were refused`);
    assert.ok(disagreements.length <= judged * 0.02, JSON.stringify(disagreements, null, 1));
  });
});
