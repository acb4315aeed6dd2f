import assert from 'node:assert/strict';
import { parseLiteral, writeTable, type Value } from '../../../../client/src/database/model';

const rows = (text: string) => parseLiteral(text) as Value[][];

describe('writeTable', () => {
  it('writes RFC 4180 CSV, with null apart from the empty string', () => {
    assert.equal(
      writeTable('csv', ['a', 'b,c'], rows(`[[null, ''], ['say "hi"', 'x\\ny'], [1.0, [1, 'a']]]`)),
      `a,"b,c"\r\n,""\r\n"say ""hi""","x\ny"\r\n1.0,"[1, 'a']"\r\n`,
    );
    assert.equal(writeTable('csv', ['a'], [[null]]), 'a\r\n""\r\n');
  });

  it('keeps formulas as text, and negative numbers as numbers', () => {
    assert.equal(
      writeTable('csv', ['=a'], rows(`[['=1+1'], ['@x'], [' +1'], ['-2'], [-2], [-2.5], ['a;=1']]`)),
      `'=a\r\n'=1+1\r\n'@x\r\n' +1\r\n'-2\r\n-2\r\n-2.5\r\n"a;=1"\r\n`,
    );
  });

  it('writes valid JSON with exact integers', () => {
    const json = writeTable('json', ['__proto__'], rows('[[637790870791443682], [[1.0, NaN, 1e21]]]'));
    assert.equal(json, '[\n  {"__proto__": 637790870791443682},\n  {"__proto__": [1.0, "NaN", 1.0E21]}\n]\n');
    assert.equal(JSON.parse(json).length, 2);
    assert.deepEqual(JSON.parse(writeTable('json', ['a'], [])), []);
  });

  it('keeps markup and bars inside a Markdown cell', () => {
    assert.equal(
      writeTable('markdown', ['a|\nb'], [['<b>*x*</b>'], [null]]),
      "| a\\|<br>b |\n| --- |\n| '\\<b\\>\\*x\\*\\</b\\>' |\n| null |\n",
    );
  });
});
