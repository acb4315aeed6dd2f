import assert from 'node:assert/strict';
import { oneLine, withoutIcons, withoutLinks } from '../../../../client/src/extension/common/text';

describe('text for VS Code’s own widgets', () => {
  it('is shortened to one line without cutting an emoji', () => {
    assert.equal(oneLine(' MATCH (n)\r\n  RETURN n ', 80), 'MATCH (n) RETURN n');
    assert.equal(oneLine('ab😀cd', 4), 'ab…');
  });

  it('cannot become an icon or a link to a command', () => {
    assert.equal(withoutIcons('$(lock) Production'), '\\$(lock) Production');
    assert.equal(withoutLinks('[Retry](command:cypher.runFile)'), '[Retry] (command:cypher.runFile)');
  });
});
