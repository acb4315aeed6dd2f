import type { Analysis } from '../../analysis/analysis';
import type { Span } from '../../syntax/edits';

export interface Hover extends Span {
  markdown: string;
}

export declare function hover(analysis: Analysis, offset: number): Hover | undefined;
