import assert from 'node:assert/strict';
import { describeTally, tallyOfMocha } from '../../scripts/testing/tally';

const check = (output: string, succeeded: boolean, expected: string) =>
  assert.equal(describeTally(tallyOfMocha(output, succeeded)), expected);

describe("the tally of mocha's output", () => {
  it('reads each count', () =>
    check('  7 passing (2s)\n  1 pending\n  2 failing\n', false, '7 passed, 2 failed, 1 skipped'));
  it('reads coloured output', () => check('\x1b[92m \x1b[0m\x1b[32m 3 passing\x1b[0m\n', true, '3 passed, 0 failed'));
  it('counts a crash as a failure', () => check('  3 passing\n', false, '3 passed, 1 failed'));
  it('counts a run that exits quietly before its end as a failure', () =>
    check('  ✔ one\n', true, '0 passed, 1 failed'));
});
