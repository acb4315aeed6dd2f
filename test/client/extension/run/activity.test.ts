import assert from 'node:assert/strict';
import { Activity } from '../../../../client/src/extension/run/activity';

describe('the runs under way', () => {
  it('show a script’s progress', () => {
    const activity = new Activity();
    const job = activity.begin('script', 5)!;
    job.advance(1);
    assert.equal(activity.description, 'Running 2 of 5');
    job.end();
    assert.equal(activity.description, undefined);
  });

  it('refuse the same run until it has ended', () => {
    const activity = new Activity();
    const job = activity.begin('CREATE ()', 1)!;
    assert.equal(activity.begin('CREATE ()', 1), undefined);
    job.end();
    assert.ok(activity.begin('CREATE ()', 1));
  });

  it('are all cancelled at once', () => {
    const activity = new Activity();
    const jobs = [activity.begin('a', 1)!, activity.begin('b', 1)!];
    activity.cancelAll();
    assert.ok(jobs.every(({ signal }) => signal.aborted));
  });
});
