import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { findOnPath, isRunning, killTree, run } from '../processes';
import type { Profile } from './profile';

const START_TIMEOUT_MS = 60_000;

export interface DesktopOptions {
  profile: Profile;
  vsix: string;
  env: Record<string, string>;
  /** Folders and files. */
  open: string[];
}

/** The `code` command, if it can open a window of its own on this machine. */
export function findDesktopVSCode(): string | undefined {
  const { DISPLAY, WAYLAND_DISPLAY, WSL_DISTRO_NAME } = process.env;
  if (process.platform === 'linux' && !DISPLAY && !WAYLAND_DISPLAY) return undefined;
  const code = findOnPath('code');
  // Over SSH, in a container and in WSL, `code` talks to the user's own editor, and ignores our profile.
  const isRelay = code?.includes('remote-cli') || (WSL_DISTRO_NAME && code?.startsWith('/mnt/'));
  return isRelay ? undefined : code;
}

/** Opens a window, which is closed when this process exits. Gives the process id of the editor. */
export async function openDesktopVSCode(code: string, { profile, vsix, env, open }: DesktopOptions): Promise<number> {
  await run(code, [...profile.args, '--install-extension', vsix]);
  const flags = ['--new-window', '--disable-workspace-trust', '--disable-telemetry'];
  await run(code, [...profile.args, ...flags, ...open], { env: { ...process.env, ...env }, stdio: 'ignore' });

  // The command returns at once. The editor that it has launched writes its process id into the profile.
  for (const deadline = Date.now() + START_TIMEOUT_MS; Date.now() < deadline; await sleep(200)) {
    const pid = Number(await readFile(path.join(profile.userData, 'code.lock'), 'utf8').catch(() => ''));
    if (pid > 0) {
      process.prependOnceListener('exit', () => killTree(pid));
      return pid;
    }
  }
  throw new Error('Desktop VS Code did not open. `npm start -- --serve` uses a browser instead.');
}

export async function untilClosed(pid: number): Promise<void> {
  while (isRunning(pid)) await sleep(500);
}
