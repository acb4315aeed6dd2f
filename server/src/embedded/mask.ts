const STRING_OR_COMMENT = /'(?:[^'\\]|\\[^])*'?|"(?:[^"\\]|\\[^])*"?|`[^`]*`?|\/\/[^\r\n]*|\/\*[^]*?(?:\*\/|$)/g;

export interface MaskedCypher {
  /** As long as the text. Comments are blank, and so is what stands between quotes; a quoted name is all `_`. */
  code: string;
  /** For each NUL in a string, quoted name or comment: the first character of that. */
  enclosing: Map<number, string>;
}

/** Hides strings and comments, so that patterns can be tried on text that may not be Cypher at all. */
export function maskCypher(text: string): MaskedCypher {
  const enclosing = new Map<number, string>();
  const code = text.replace(STRING_OR_COMMENT, (match: string, offset: number) => {
    const opener = match.charAt(0);
    for (const nul of match.matchAll(/\0/g)) enclosing.set(offset + nul.index, opener);
    if (opener === '/') return ' '.repeat(match.length);
    if (opener === '`') return '_'.repeat(match.length);
    return match.length < 2 ? opener : opener + ' '.repeat(match.length - 2) + opener;
  });
  return { code, enclosing };
}
