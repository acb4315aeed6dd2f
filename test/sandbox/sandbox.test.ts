import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { cached } from '../../sandbox/cache';
import { PROJECT_ROOT } from '../../sandbox/paths';
import { TemporaryFolder } from '../../sandbox/temporary';

describe('the download cache', () => {
  const original = process.env.CYPHER_LENS_CACHE;
  let cache: TemporaryFolder;
  beforeEach(() => {
    cache = new TemporaryFolder('test');
    process.env.CYPHER_LENS_CACHE = cache.path;
  });
  afterEach(() => {
    process.env.CYPHER_LENS_CACHE = original ?? '';
    cache.remove();
  });
  const fillWith = (name: string) => async (folder: string) => writeFileSync(path.join(folder, name), '');

  it('keeps nothing of a download that failed', async () => {
    const failing = (folder: string) => fillWith('half')(folder).then(() => Promise.reject(new Error('offline')));
    await assert.rejects(cached('tool', failing), /offline/);
    assert.deepEqual(readdirSync(await cached('tool', fillWith('whole'))), ['whole']);
  });

  it('gives two downloads at once the same complete folder', async () => {
    const [first, second] = await Promise.all([cached('tool', fillWith('a')), cached('tool', fillWith('b'))]);
    assert.equal(first, second);
    assert.equal(readdirSync(first).length, 1);
    assert.deepEqual(readdirSync(cache.path), ['tool']);
  });
});

describe('a daemon', () => {
  it('ends when the process that started it is killed outright', async () => {
    const listen = `const s = net.createServer(() => {}).listen(0, '127.0.0.1', () => console.log(String(s.address().port)))`;
    const script = `
      const daemon = new (require('./sandbox/processes.ts').Daemon)(process.execPath, ['-e', ${JSON.stringify(listen)}]);
      setInterval(() => daemon.output() && console.log(daemon.output()), 50);`;
    const parent = spawn(process.execPath, ['--import', 'tsx', '-e', script], { cwd: PROJECT_ROOT });
    const [port] = await once(parent.stdout, 'data');
    const answers = () => {
      const socket = connect(parseInt(port), '127.0.0.1');
      return once(socket, 'connect').then(
        () => !!socket.destroy(),
        () => false,
      );
    };
    assert.equal(await answers(), true);

    parent.kill('SIGKILL');
    for (let tries = 0; tries < 300 && (await answers()); tries++) await sleep(100);
    assert.equal(await answers(), false);
  });
});
