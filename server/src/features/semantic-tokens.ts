import type { Analysis } from '../analysis/analysis';
import type { Span } from '../syntax/edits';

/** All are LSP's standard ones, so that any theme colours them. */
export const TOKEN_TYPES = [
  'keyword',
  'variable',
  'parameter',
  'property',
  'class',
  'type',
  'function',
  'method',
  'namespace',
  'string',
  'number',
  'comment',
] as const;
export const TOKEN_MODIFIERS = ['declaration', 'defaultLibrary', 'deprecated'] as const;

export interface SemanticToken extends Span {
  type: (typeof TOKEN_TYPES)[number];
  modifiers: (typeof TOKEN_MODIFIERS)[number][];
}

/**
 * In order, without overlap, and each on one line. `names` leaves the rest to the TextMate grammar; `all` adds
 * keywords, literals and comments, for Cypher in a string and for editors that have no grammar.
 */
export declare function semanticTokens(analysis: Analysis, which?: 'names' | 'all'): SemanticToken[];
