import type { Analysis } from '../analysis/analysis';

export interface InlayHint {
  offset: number;
  label: string;
  /** `labels` follows a variable; `argument` stands before a value, and wants a space after it. */
  kind: 'labels' | 'argument';
}

export declare function inlayHints(analysis: Analysis): InlayHint[];
