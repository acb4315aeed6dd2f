import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { TargetName } from './verdicts';

export type CorpusRow = Partial<Record<TargetName, 'accepted' | 'refused'>> & { id: string; query: string };

/** Each `.jsonl` file of a folder is a source, with one query and the servers' verdicts on each line. */
export function readCorpus(folder: string): { name: string; rows: CorpusRow[] }[] {
  return readdirSync(folder)
    .filter((file) => file.endsWith('.jsonl'))
    .map((file) => ({
      name: basename(file, '.jsonl'),
      rows: readFileSync(join(folder, file), 'utf8')
        .split('\n')
        .filter((line) => line.trim())
        .map((line) => JSON.parse(line) as CorpusRow),
    }));
}
