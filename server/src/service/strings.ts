/** The statements in a statement's APOC strings. */
import type { Analysis } from '../analysis/analysis';
import type { Environment } from '../analysis/environment';
import { apocFragments } from '../embedded/apoc';
import type { Fragment } from '../embedded/fragment';
import { type Piece, splitScript } from '../syntax/split';

export interface CypherString {
  /** Its host is the text of the outer statement. */
  fragment: Fragment;
  environment: Environment;
  pieces: Piece[];
}

/** Each level doubles the backslashes, so nobody writes deeper. */
export const DEEPEST_STRING = 4;

export function stringsOf(analysis: Analysis): CypherString[] {
  return apocFragments(analysis).map(({ fragment, environment }) => ({
    fragment,
    environment: { ...analysis.environment, ...environment },
    pieces: splitScript(fragment.text),
  }));
}
