import assert from 'node:assert/strict';
import { applyEdits } from '../../../server/src/syntax/edits';
import { check, unmark } from '../statement';
import { MISTAKES } from './mistakes';

describe('one mistake, one finding', () => {
  for (const [marked, fixed] of MISTAKES) {
    it(JSON.stringify(marked), () => {
      const { text, ranges } = unmark(marked);
      const errors = check(text).findings.filter((finding) => finding.severity === 'error');
      assert.deepEqual(
        errors.map(({ start, end }) => ({ start, end })),
        ranges,
      );
      const [fix] = errors[0].fixes;
      assert.equal(fix && applyEdits(text, fix.edits), fixed);
    });
  }
});
