// Kills a process group once standard input closes, which it does even when our parent is killed outright.
import { spawnSync } from 'node:child_process';

const pid = Number(process.argv[2]);

process.stdin.resume().on('close', () => {
  try {
    process.kill(process.platform === 'win32' ? pid : -pid, 0);
  } catch {
    return; // Nothing is left of it.
  }
  if (process.platform === 'win32') spawnSync('taskkill', ['/pid', String(pid), '/t', '/f']);
  else process.kill(-pid, 'SIGKILL');
});
