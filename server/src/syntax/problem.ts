import type { Fix, Span } from './edits';

/** Why a statement does not parse. Each kind is reported by a rule of its own. */
export interface SyntaxProblem extends Span {
  kind: 'syntax' | 'bracket' | 'unclosed' | 'typography' | 'foreign' | 'keyword' | 'placeholder' | 'removed' | 'limit';
  message: string;
  fixes: Fix[];
}
