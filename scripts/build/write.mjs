import { mkdir, readdir, rename, rm, writeFile } from 'node:fs/promises';
import path from 'node:path';

/**
 * Writes the files in order, each by a rename, so that an editor that starts during a build loads nothing half
 * written. Then removes what earlier builds left in `folder`.
 */
export async function writeFiles(files, folder) {
  for (const file of files) {
    const partial = `${file.path}.${process.pid}.partial`;
    await mkdir(path.dirname(file.path), { recursive: true });
    await writeFile(partial, file.contents, { mode: file.mode });
    await rename(partial, file.path);
  }
  const written = new Set(files.map((file) => file.path));
  for (const name of await readdir(folder)) {
    const file = path.join(folder, name);
    if (!written.has(file) && !name.endsWith('.partial')) await rm(file, { force: true, recursive: true });
  }
}
