import { dialectsOf } from '../analysis/analyze';
import type { Dialect, Target } from '../catalog/target';
import { parseStatement } from '../syntax/parse';

/** For text without a tree: the dialect of a statement that has this `CYPHER n` prefix, or none. */
export function dialectFor(target: Target, version = ''): Dialect {
  return dialectsOf(parseStatement(`CYPHER ${version} FINISH`), target)[0];
}
