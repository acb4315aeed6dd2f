/** Past one of these a statement gets a single finding that says so, and no other check. */
export const LIMITS = {
  /** Characters in one statement. */
  statementLength: 2_000_000,
  /** Brackets inside brackets. */
  nesting: 200,
} as const;
