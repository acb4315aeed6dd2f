import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'Its folder does not exist.',
  EACCES: 'Permission is denied.',
  EPERM: 'Permission is denied.',
  EISDIR: 'It is a folder.',
  ENOSPC: 'The disk is full.',
  EROFS: 'The disk is read-only.',
};

/** The file is whole at every moment, old or new. It keeps its permissions, and a link to it stays a link. */
export function writeAtomically(file: string, bytes: Uint8Array): void {
  try {
    const existing = fs.statSync(file, { throwIfNoEntry: false });
    // A rename would replace a device such as /dev/stdout.
    if (existing && !existing.isFile()) fs.writeFileSync(file, bytes);
    else replace(existing ? fs.realpathSync(file) : file, bytes, existing);
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new Error(REASONS[code] ?? message, { cause: error });
  }
}

function replace(file: string, bytes: Uint8Array, existing: fs.Stats | undefined): void {
  // A rename asks only for the folder's permission.
  if (existing) fs.accessSync(file, fs.constants.W_OK);
  const draft = path.join(path.dirname(file), `.cypher-lens-${randomUUID()}.tmp`);
  try {
    fs.writeFileSync(draft, bytes, { flag: 'wx', flush: true, mode: existing?.mode });
    if (existing) {
      if (process.getuid?.() === 0) fs.chownSync(draft, existing.uid, existing.gid);
      fs.chmodSync(draft, existing.mode);
    }
    fs.renameSync(draft, file);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}
