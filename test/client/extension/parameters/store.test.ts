import assert from 'node:assert/strict';
import { Parameters } from '../../../../client/src/extension/parameters/store';
import { memoryStorage, statement } from '../fixtures';

describe('the parameters', () => {
  it('stay exact across windows, whatever their names', async () => {
    const storage = memoryStorage();
    const texts = new Map(Object.entries({ id: '637790870791443682', one: '1.0' })).set('__proto__', '{"a": 1}');
    await new Parameters(storage).set(texts);
    assert.deepEqual(new Parameters(storage).all, texts);
  });

  for (const [name, text] of [
    ['dbPassword', "'hunter2'"],
    ['pw', "'hunter2'"],
    ['url', "'https://ada:hunter2@files.example'"],
    ['config', "{password: 'hunter2'}"],
  ]) {
    it(`keep $${name} = ${text} in memory alone`, async () => {
      const storage = memoryStorage();
      const parameters = new Parameters(storage);
      await parameters.set([[name, text]]);
      assert.equal(parameters.all.get(name), text);
      assert.doesNotMatch(storage.contents() + JSON.stringify(parameters.forLanguageServer()), /hunter2/);
    });
  }

  it('erase a value from storage once it is used as a password', async () => {
    const storage = memoryStorage();
    const parameters = new Parameters(storage);
    await parameters.set([['p', "'hunter2'"]]);
    assert.match(storage.contents(), /hunter2/);
    await parameters.notePasswords([statement('CREATE USER ada SET PASSWORD $p')]);
    assert.doesNotMatch(storage.contents(), /hunter2/);
  });

  it('keep an edit made while a script changed others', async () => {
    const parameters = new Parameters(memoryStorage());
    await parameters.set(Object.entries({ edited: '1', cleared: '1' }));
    const before = parameters.all;
    await parameters.set([['edited', '2']]);
    await parameters.applyChange(before, new Map(Object.entries({ edited: '1', added: '3' })));
    assert.deepEqual(Object.fromEntries(parameters.all), { edited: '2', added: '3' });
  });
});
