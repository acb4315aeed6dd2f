import assert from 'node:assert/strict';
import path from 'node:path';
import { URI_SCHEMES } from '../../../../client/src/database';
import { declaredProfiles } from '../../../../client/src/extension/connections/declared';
import { credentialsOf, sandboxProfile } from '../../../../client/src/extension/connections/profile';

const local = { name: 'Local', uri: 'neo4j://localhost' };
const folder = path.resolve('project');
const declare = (entries: unknown, environment = {}) =>
  declaredProfiles({ entries, environment, folder, origin: 'workspace-settings' });

describe('connections declared in settings', () => {
  it('take all six schemes', () => {
    const profiles = declare(URI_SCHEMES.map((scheme) => ({ name: scheme, uri: `${scheme}://localhost` })));
    assert.equal(profiles.filter(({ problem }) => !problem).length, 6);
  });

  it('expand ${env:NAME} once, and remember which were used', () => {
    const entry = { ...local, uri: 'bolt://${env:HOST}:7688', password: '${env:PW}' };
    const [profile] = declare([entry], { HOST: 'db', PW: '$& ${env:HOST}' });
    assert.equal(profile.uri, 'bolt://db:7688');
    assert.equal(profile.secret, '$& ${env:HOST}');
    assert.deepEqual(profile.variables, ['HOST', 'PW']);
  });

  it('sign in with a bearer token, or not at all', () => {
    const [bearer] = declare([{ ...local, token: '${env:T}' }], { T: 'abc' });
    assert.deepEqual(credentialsOf(bearer, bearer.secret!), { scheme: 'bearer', token: 'abc' });
    assert.deepEqual(credentialsOf(declare([{ ...local, auth: 'none' }])[0], ''), { scheme: 'none' });
  });

  it('find the CA file from the workspace folder', () => {
    assert.equal(declare([{ ...local, caFile: 'tls/ca.pem' }])[0].caFile, path.join(folder, 'tls', 'ca.pem'));
  });

  for (const [entry, problem] of [
    [{ ...local, password: '${env:NOPE}' }, /NOPE is not set/],
    [{ ...local, access: 'readonly' }, /"access" is one of/],
    [{ ...local, readOnly: true }, /"readOnly" is not a key/],
    [{ ...local, auth: 'kerberos' }, /"auth" is one of/],
    [{ ...local, database: 5 }, /"database" must be a string/],
    [{ ...local, uri: 'http://localhost:7474' }, /not a Neo4j scheme/],
    [null, /starts with a scheme/],
  ] as const) {
    it(`say what is wrong with ${JSON.stringify(entry)}`, () => assert.match(declare([entry])[0].problem!, problem));
  }

  it('never show a password that was put in the address', () => {
    assert.doesNotMatch(JSON.stringify(declare([{ ...local, uri: 'bolt://neo4j:hunter2@db' }])), /hunter2/);
  });

  it('keep two of one name apart, and survive a setting that is no list', () => {
    const [first, second] = declare([local, local]);
    assert.notEqual(first.id, second.id);
    assert.match(second.problem!, /same name/);
    assert.deepEqual(declare('neo4j://localhost'), []);
  });

  it('include a sandbox only when the environment names one', () => {
    assert.equal(sandboxProfile({}), undefined);
    assert.equal(sandboxProfile({ CYPHER_LENS_SANDBOX_URI: local.uri })?.name, 'Sandbox');
  });
});
