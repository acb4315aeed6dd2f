import type * as A from '../../syntax/ast';
import type { Span } from '../../syntax/edits';

const ESCAPE = /\\(?:u[\da-fA-F]{4}|[tbnrf'"\\])/g;

/** Where a span of a string literal's value stands in the statement, whatever escapes come before it. */
export function spanInString(literal: A.Literal, text: string, { start, end }: Span): Span {
  const escapes = [...text.slice(literal.start + 1, literal.end).matchAll(ESCAPE)];
  const place = (offset: number): number =>
    literal.start + 1 + escapes.reduce((at, escape) => (escape.index < at ? at + escape[0].length - 1 : at), offset);
  return { start: place(start), end: place(end) };
}

/** The content as it must be spelt inside that literal. */
export function spellInString(literal: A.Literal, text: string, content: string): string {
  const quote = text.charAt(literal.start);
  return content.replaceAll('\\', '\\\\').replaceAll(quote, `\\${quote}`);
}
