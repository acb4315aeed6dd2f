import type { Analysis } from '../../analysis/analysis';
import type { Edit, Span } from '../../syntax/edits';

export interface Refusal {
  /** Why not, as a sentence for the user. */
  refused: string;
}

export declare function prepareRename(analysis: Analysis, offset: number): (Span & { name: string }) | Refusal;
export declare function rename(analysis: Analysis, offset: number, newName: string): Edit[] | Refusal;
