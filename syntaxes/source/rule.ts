/** A rule of a TextMate grammar. Its patterns are Oniguruma's. */
export interface Rule {
  name?: string;
  contentName?: string;
  match?: string;
  begin?: string;
  end?: string;
  while?: string;
  applyEndPatternLast?: boolean;
  captures?: Record<number, Rule>;
  beginCaptures?: Record<number, Rule>;
  endCaptures?: Record<number, Rule>;
  patterns?: Rule[];
  include?: string;
}

export interface Grammar {
  name?: string;
  scopeName: string;
  injectionSelector?: string;
  patterns: Rule[];
  repository?: Record<string, Rule>;
}

export const re = String.raw;

export function token(scope: string, match: string): Rule {
  return { name: `${scope}.cypher`, match };
}

/** The scope of each group of a pattern, in order. */
export function groups(...scopes: string[]): Record<number, Rule> {
  return Object.fromEntries(scopes.map((scope, index) => [index + 1, { name: `${scope}.cypher` }]));
}

export function includes(...names: string[]): Rule[] {
  return names.map((include) => ({ include }));
}
