import { distance } from 'fastest-levenshtein';

const PLAIN_NAME = /^[\p{L}_][\p{L}\p{Nd}_]*$/u;

/** The name as it is written in a query: in backticks where it needs them. */
export function quoteName(name: string): string {
  if (PLAIN_NAME.test(name) && !/[\ud800-\udfff]/.test(name)) return name;
  // The server undoes \u escapes before it reads backticks, so a name could otherwise close its own.
  return `\`${name.replaceAll('`', '``').replaceAll('\\u', '\\u005Cu')}\``;
}

export function unquoteName(text: string): string {
  return text.startsWith('`') ? text.slice(1, -1).replaceAll('``', '`') : text;
}

const ESCAPES: Readonly<Record<string, string>> = { t: '\t', b: '\b', n: '\n', r: '\r', f: '\f' };

/** The content of a string literal. A backslash before any other character stays, as on the server. */
export function unquoteString(text: string): string {
  const body = text.slice(1, -1);
  if (!body.includes('\\')) return body;
  return body.replace(/\\(u[\da-fA-F]{4}|[tbnrf'"\\])/g, (_, escape: string) =>
    escape.length > 1 ? String.fromCharCode(parseInt(escape.slice(1), 16)) : (ESCAPES[escape] ?? escape),
  );
}

export function quoteString(value: string): string {
  return `'${value.replace(/['\\]/g, '\\$&')}'`;
}

/** The candidates that `name` may be a misspelling of, the likeliest first. Case counts for almost nothing. */
export function similarNames(name: string, candidates: Iterable<string>): string[] {
  const typed = name.toLowerCase();
  const tolerance = typed.length < 3 ? 0 : typed.length < 6 ? 1 : typed.length < 12 ? 2 : 3;
  const scored: [string, number][] = [];
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - typed.length) > tolerance) continue;
    const lower = candidate.toLowerCase();
    const steps = distance(typed, lower);
    const cost = steps === 2 && isSwap(typed, lower) ? 0.9 : steps;
    if (cost <= tolerance) scored.push([candidate, cost]);
  }
  return scored.sort((a, b) => a[1] - b[1]).map(([candidate]) => candidate);
}

/** Two neighbouring letters changed places, which is one slip and not two. */
function isSwap(a: string, b: string): boolean {
  let at = 0;
  while (a[at] === b[at]) at++;
  return a[at] === b[at + 1] && a[at + 1] === b[at] && a.slice(at + 2) === b.slice(at + 2);
}
