import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { RULE_DOCS_PATH, ruleDocs } from '../../../scripts/rule-docs';

describe('docs/rules.md', () => {
  it('is what `npm run docs:rules` writes', () => {
    assert.equal(readFileSync(RULE_DOCS_PATH, 'utf8').replaceAll('\r\n', '\n'), ruleDocs());
  });
});
