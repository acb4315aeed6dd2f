import assert from 'node:assert/strict';
import { Agreements } from '../../../../client/src/extension/connections/agreements';
import { Profiles } from '../../../../client/src/extension/connections/profiles';
import { Vault } from '../../../../client/src/extension/connections/vault';
import { memoryStorage, profile } from '../fixtures';

function newVault() {
  const secrets = new Map<string, string>();
  return new Vault({
    get: async (key) => secrets.get(key),
    store: async (key, value) => void secrets.set(key, value),
    delete: async (key) => void secrets.delete(key),
  });
}

describe('saved connections', () => {
  it('are added, edited and removed, and never hold a secret', async () => {
    const storage = memoryStorage();
    const profiles = new Profiles(storage);
    await profiles.save(profile({ id: 'b', name: 'B', secret: 'hunter2' }));
    await profiles.save(profile({ id: 'a', name: 'A' }));
    await profiles.save(profile({ id: 'a', name: 'C' }));
    const names = () => new Profiles(storage).all().map(({ name }) => name);
    assert.deepEqual(names(), ['B', 'C']);
    assert.doesNotMatch(storage.contents(), /hunter2/);
    await profiles.remove('b');
    assert.deepEqual(names(), ['C']);
  });
});

describe('a stored password', () => {
  it('outlasts a new name, database or access level, and not a removal', async () => {
    const vault = newVault();
    await vault.set(profile(), 'hunter2');
    assert.equal(await vault.get(profile({ name: 'Other', database: 'movies', access: 'protected' })), 'hunter2');
    await vault.delete(profile());
    assert.equal(await vault.get(profile()), undefined);
  });

  for (const change of [
    { uri: 'neo4j+s://other.example' },
    { uri: 'neo4j+s://db.example:7688' },
    { uri: 'neo4j://db.example' },
    { caFile: '/other.pem' },
    { auth: 'bearer' as const },
  ]) {
    it(`is withheld after a change to ${JSON.stringify(change)}`, async () => {
      const vault = newVault();
      await vault.set(profile(), 'hunter2');
      assert.equal(await vault.get(profile(change)), undefined);
    });
  }

  it('is kept for each of two workspaces that use the same name', async () => {
    const vault = newVault();
    const first = profile({ origin: 'workspace-settings' });
    await vault.set(first, 'first');
    await vault.set({ ...first, uri: 'bolt://other.example' }, 'second');
    assert.equal(await vault.get(first), 'first');
  });
});

describe('agreement to an address', () => {
  const declared = profile({ origin: 'workspace-settings', variables: ['PW'] });

  it('is needed only for the workspace’s connections', () => {
    const agreements = new Agreements(memoryStorage());
    assert.equal(agreements.covers(declared), false);
    assert.equal(agreements.covers(profile({ origin: 'user-settings' })), true);
  });

  it('is remembered, and ends with another address, CA file or variable', async () => {
    const storage = memoryStorage();
    await new Agreements(storage).add(declared);
    const agreements = new Agreements(storage);
    assert.equal(agreements.covers({ ...declared, name: 'Renamed' }), true);
    assert.equal(agreements.covers({ ...declared, uri: 'neo4j+s://other.example' }), false);
    assert.equal(agreements.covers({ ...declared, caFile: '/other.pem' }), false);
    assert.equal(agreements.covers({ ...declared, variables: ['CLOUD_KEY'] }), false);
  });
});
