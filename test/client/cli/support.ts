import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { PROJECT_ROOT } from '../../../sandbox/paths';
import { TemporaryFolder } from '../../../sandbox/temporary';

let built: string | undefined;

/** The bundle that users get, built once for all tests. */
export function cliPath(): string {
  if (built) return built;
  const { path: outdir } = new TemporaryFolder('cli');
  execFileSync(process.execPath, [path.join(PROJECT_ROOT, 'scripts/build.mjs'), 'cli', '--outdir', outdir]);
  return (built = path.join(outdir, 'cli.js'));
}

export interface Call {
  input?: string | Buffer;
  env?: Record<string, string>;
  /** Relative to the folder. */
  cwd?: string;
}

/** A new folder for each test of the enclosing `describe`, and the command line running in it. */
export function useFolder() {
  let folder: TemporaryFolder;
  before(cliPath);
  beforeEach(() => void (folder = new TemporaryFolder('test')));
  afterEach(() => folder.remove());

  const resolve = (name: string) => path.join(folder.path, name);
  const options = ({ env, cwd = '.' }: Call) => {
    const inherited = Object.entries(process.env).filter(([name]) => !/^(NEO4J_|FORCE_COLOR|NO_COLOR)/.test(name));
    return { cwd: resolve(cwd), env: { ...Object.fromEntries(inherited), ...env } };
  };
  return {
    resolve,
    bytes: (name: string) => readFileSync(resolve(name)),
    text: (name: string) => readFileSync(resolve(name), 'utf8'),
    write(files: Record<string, string | Buffer>) {
      for (const [name, content] of Object.entries(files)) {
        mkdirSync(path.dirname(resolve(name)), { recursive: true });
        writeFileSync(resolve(name), content);
      }
    },
    cli(args: string[], call: Call = {}) {
      const limits = { timeout: 100_000, maxBuffer: 2 ** 28 };
      const done = spawnSync(process.execPath, [cliPath(), ...args], {
        ...options(call),
        ...limits,
        input: call.input,
      });
      return { code: done.status, out: String(done.stdout), err: String(done.stderr) };
    },
    start: (args: string[], call: Call = {}) => spawn(process.execPath, [cliPath(), ...args], options(call)),
  };
}

/** The same text as people save it. */
export const SAVED_AS: Record<string, (text: string) => Buffer> = {
  'UTF-8 with a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16 LE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16 BE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'Windows-1252': (text) => Buffer.from(text, 'latin1'),
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  CR: (text) => Buffer.from(text.replaceAll('\n', '\r')),
};
