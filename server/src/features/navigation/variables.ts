import type { Analysis } from '../../analysis/analysis';
import type { Span } from '../../syntax/edits';

export interface Occurrence extends Span {
  /** It declares the variable, or writes the label, type or property. */
  writes: boolean;
}

/** Where the variable at the offset is declared: once, or once in each arm of a UNION. */
export declare function definitions(analysis: Analysis, offset: number): Span[];

/** Every place of the variable at the offset, in order: its references and highlights. */
export declare function occurrences(analysis: Analysis, offset: number): Occurrence[];
