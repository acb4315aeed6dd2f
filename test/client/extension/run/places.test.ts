import assert from 'node:assert/strict';
import { locate, placeOf } from '../../../../client/src/extension/run/places';
import { statement } from '../fixtures';

const TEXT = 'RETURN 1;\nRETURN oops;\nRETURN oops;';
const last = placeOf(statement('RETURN oops', { range: { start: 23, end: 34 } }), TEXT);

describe('the place of a server’s error', () => {
  it('is the word at its offset, in the one of two equal statements that ran', () => {
    assert.deepEqual(locate(last, TEXT, 7), { start: 30, end: 34 });
  });

  it('is the statement when there is no offset, and the last word at the end of the input', () => {
    assert.deepEqual(locate(last, TEXT), { start: 23, end: 34 });
    assert.deepEqual(locate(last, TEXT, 11), { start: 30, end: 34 });
  });

  it('follows the statement when text above changes, and is gone when the statement does', () => {
    assert.deepEqual(locate(last, `//\n${TEXT}`, 7), { start: 33, end: 37 });
    assert.equal(locate(last, TEXT.replaceAll('oops', '2'), 7), undefined);
  });

  it('passes through the escapes of a host file’s string', () => {
    const source = String.raw`run("RETURN\nx")`;
    const fragment = statement('RETURN\nx', { range: { start: 5, end: 14 }, offsets: [5, 6, 7, 8, 9, 10, 11, 13, 14] });
    assert.deepEqual(locate(placeOf(fragment, source), source, 7), { start: 13, end: 14 });
  });
});
