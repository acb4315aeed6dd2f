import { writeFile } from 'node:fs/promises';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { Daemon, freePort, run } from '../processes';
import { fetchCodeServer } from './fetch';
import type { Profile } from './profile';

const START_TIMEOUT_MS = 180_000;

export interface ServeOptions {
  profile: Profile;
  /** An extension to install first. */
  vsix?: string;
  /** Without one, anyone on this machine can use the editor, which is only for tests. */
  password?: string;
  /** More environment variables, which extensions see too. */
  env?: Record<string, string>;
  args?: string[];
  /** Folders open in Restricted Mode until they are trusted. */
  untrusted?: boolean;
}

export interface ServedVSCode {
  /** The address that opens a folder, with options for the workbench in `payload`. */
  url(folder: string, payload?: Record<string, string>): string;
  /** How the workbench names a file. Under any other host it opens, and no extension's answer reaches it. */
  uri(file: string): string;
  daemon: Daemon;
}

/** Serves VS Code on a free loopback port. */
export async function serveVSCode({
  profile,
  vsix,
  password,
  env,
  args = [],
  untrusted,
}: ServeOptions): Promise<ServedVSCode> {
  // Left to itself, code-server writes a configuration with a password into the user's home.
  const config = path.join(profile.folder, 'code-server.yaml');
  await writeFile(config, `auth: ${password ? 'password' : 'none'}\n`);
  const command = [await fetchCodeServer(), '--config', config, ...profile.args];
  const options = { env: { ...environment(profile), ...env, ...(password && { PASSWORD: password }) } };
  if (vsix) await run(process.execPath, [...command, '--install-extension', vsix], options);

  const host = `127.0.0.1:${await freePort()}`;
  const flags = ['--disable-telemetry', '--disable-update-check', '--disable-proxy'];
  if (!untrusted) flags.push('--disable-workspace-trust');
  const daemon = new Daemon(process.execPath, [...command, '--bind-addr', host, ...flags, ...args], options);
  await untilHealthy(host, daemon);
  return {
    daemon,
    uri: (file) => `vscode-remote://${host}${pathToFileURL(file).pathname}`,
    url: (folder, payload) =>
      `http://${host}/?folder=${pathToFileURL(folder).pathname}` +
      (payload ? `&payload=${encodeURIComponent(JSON.stringify(Object.entries(payload)))}` : ''),
  };
}

function environment(profile: Profile): NodeJS.ProcessEnv {
  // These would override our options, or hand the command to the VS Code whose terminal we were started in.
  const overriding = /^(PORT|PASSWORD|HASHED_PASSWORD|NODE_OPTIONS|CODE_SERVER_.*|VSCODE_.*)$/;
  const inherited = Object.entries(process.env).filter(([name]) => !overriding.test(name));
  return { ...Object.fromEntries(inherited), EXTENSIONS_GALLERY: '{}', XDG_DATA_HOME: profile.folder };
}

async function untilHealthy(host: string, daemon: Daemon): Promise<void> {
  const deadline = Date.now() + START_TIMEOUT_MS;
  while (daemon.running && Date.now() < deadline) {
    const response = await fetch(`http://${host}/healthz`).catch(() => undefined);
    if (response?.ok) return;
    await sleep(200);
  }
  await daemon.kill();
  throw new Error(`VS Code did not start:\n${daemon.output()}`);
}
