import { type Dirent, readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { IgnoreRules } from './gitignore';

export interface Search {
  wanted(file: string): boolean;
  onUnreadable(folder: string, error: unknown): void;
}

/** The wanted files below a folder that git does not ignore, sorted. Links to folders are not followed. */
export function filesIn(start: string, search: Search): Iterable<string> {
  const root = path.resolve(start);
  const skipped = root.split(path.sep).includes('node_modules') ? ['.git'] : ['.git', 'node_modules'];

  function* walk(folder: string, rules: IgnoreRules): Iterable<string> {
    for (const entry of entriesOf(folder, search)) {
      const full = path.join(folder, entry.name);
      if (entry.isDirectory()) {
        if (!skipped.includes(entry.name) && !rules.ignores(full, true)) yield* walk(full, rules.enter(full));
      } else if (search.wanted(full) && !rules.ignores(full, false) && (entry.isFile() || kindOf(full) === 'file')) {
        yield full;
      }
    }
  }
  return walk(root, IgnoreRules.inside(root));
}

/** What a path leads to. Undefined for a broken link, a device, and what is not there. */
export function kindOf(file: string): 'file' | 'folder' | undefined {
  try {
    const stats = statSync(file);
    return stats.isFile() ? 'file' : stats.isDirectory() ? 'folder' : undefined;
  } catch {
    return undefined;
  }
}

function entriesOf(folder: string, search: Search): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch (error) {
    search.onUnreadable(folder, error);
    return [];
  }
}
