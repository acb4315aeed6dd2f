import type { Span } from '../syntax/edits';
import type { ParsedStatement } from '../syntax/parse';

/** It folds from the line of `start` to the line of `end`. */
export interface Fold extends Span {
  kind?: 'comment';
}

/** The statement and what spans lines in it, in order. No two start on the same line. */
export declare function folds(parsed: ParsedStatement): Fold[];
