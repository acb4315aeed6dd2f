/**
 * A forgiving tokenizer. The guards and the redaction must work on text that no parser takes, and on Cypher inside
 * strings, so they read tokens and not a tree.
 */
export interface Token {
  /** A `name` is in backticks; a `word` is not. */
  kind: 'word' | 'name' | 'string' | 'number' | 'parameter' | 'symbol';
  /** Without quotes, escapes or the `$`. */
  value: string;
  start: number;
  end: number;
  /** A string or name that runs to the end of the text. */
  unclosed?: boolean;
}

const ESCAPES: Readonly<Record<string, string>> = {
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  '\\': '\\',
  '/': '/',
  "'": "'",
  '"': '"',
};

// Neo4j also takes a few control characters as white space.
const SPACE = String.raw`[\s\x1c-\x1f\x85]+|//[^\r\n]*|/\*[^]*?(?:\*/|$)`;
const NUMBER = String.raw`0[xX][\da-fA-F_]+|0o[0-7_]+|(?:\d[\d_]*(?:\.\d[\d_]*)?|\.\d[\d_]*)(?:[eE][+-]?\d+)?`;
const NAME_PART = String.raw`[\p{ID_Continue}\p{Sc}]`;
const TOKEN = String.raw`(${SPACE})|(${NUMBER})|([\p{ID_Start}\p{Pc}]${NAME_PART}*)|\$(${NAME_PART}+)|(\$?\x60|['"])|=>|[^]`;

export function tokenize(text: string): Token[] {
  return [...readTokens(text, 0)];
}

/** An interpolated string, `s'a{x}b'`, comes as the word `s`, its pieces of text, and the tokens of its holes. */
export function* readTokens(text: string, start: number): Iterable<Token> {
  const pattern = new RegExp(TOKEN, 'uy');
  pattern.lastIndex = start;
  /** For each open brace, the quote of the string in which it opens a hole. */
  const braces: (string | undefined)[] = [];
  let previous: Token | undefined;
  let holeIn: string | undefined;
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    const [whole, space, number, word, parameter, opening] = match;
    if (space !== undefined) continue;
    let token: Token;
    if (opening?.endsWith('`')) {
      token = readName(text, match.index, opening);
    } else if (opening !== undefined) {
      const interpolates = isWord(previous, 'S') && previous?.end === match.index;
      [token, holeIn] = readString(text, match.index, match.index + 1, opening, interpolates);
    } else {
      const kind = number ? 'number' : word ? 'word' : parameter ? 'parameter' : 'symbol';
      token = { kind, value: parameter ?? whole, start: match.index, end: pattern.lastIndex };
      if (whole === '{') braces.push(holeIn);
      holeIn = undefined;
      const resumed = whole === '}' ? braces.pop() : undefined;
      if (resumed !== undefined) {
        yield token;
        [token, holeIn] = readString(text, token.end, token.end, resumed, true);
      }
    }
    pattern.lastIndex = token.end;
    yield (previous = token);
  }
}

function readName(text: string, start: number, opening: string): Token {
  let close = text.indexOf('`', start + opening.length);
  while (close >= 0 && text[close + 1] === '`') close = text.indexOf('`', close + 2);
  const body = text.slice(start + opening.length, close < 0 ? undefined : close);
  return {
    kind: opening === '`' ? 'name' : 'parameter',
    value: decodeUnicodeEscapes(body).replaceAll('``', '`'),
    start,
    end: close < 0 ? text.length : close + 1,
    ...(close < 0 && { unclosed: true }),
  };
}

/** Reads from `from` to the closing quote, or to a hole: then it also gives the quote that is still open. */
function readString(text: string, start: number, from: number, quote: string, interpolates: boolean): [Token, string?] {
  let at = from;
  while (at < text.length && text[at] !== quote && !(interpolates && text[at] === '{')) at += text[at] === '\\' ? 2 : 1;
  const token = { kind: 'string', value: unescapeString(text.slice(from, at)), start } as const;
  if (at >= text.length) return [{ ...token, end: text.length, unclosed: true }];
  return text[at] === quote ? [{ ...token, end: at + 1 }] : [{ ...token, end: at }, quote];
}

function unescapeString(body: string): string {
  return body.replace(/\\(?:u([\da-fA-F]{4})|([^]))/g, (escape, hex?: string, letter?: string) =>
    hex ? String.fromCharCode(parseInt(hex, 16)) : (ESCAPES[letter ?? ''] ?? escape),
  );
}

/** Neo4j does this to a whole statement before it reads it, so an escape can spell a keyword or close a string. */
export function decodeUnicodeEscapes(text: string): string {
  return text.replace(/\\(?:u([\da-fA-F]{4})|\\)/g, (escape, hex?: string) =>
    hex ? String.fromCharCode(parseInt(hex, 16)) : escape,
  );
}

/** `words` are in upper case. */
export function isWord(token: Token | undefined, ...words: string[]): boolean {
  return token?.kind === 'word' && words.includes(token.value.toUpperCase());
}

export function isSymbol(token: Token | undefined, ...symbols: string[]): boolean {
  return token?.kind === 'symbol' && symbols.includes(token.value);
}

/** 1 for an opening bracket, -1 for a closing one, else 0. */
export function nesting(token: Token): number {
  return isSymbol(token, '(', '[', '{') ? 1 : isSymbol(token, ')', ']', '}') ? -1 : 0;
}

/** The comma-separated items inside the bracket at `open`, up to its partner or the end of the tokens. */
export function itemsInBrackets(tokens: readonly Token[], open: number): Token[][] {
  const items: Token[][] = [[]];
  let depth = 0;
  for (let index = open + 1; index < tokens.length; index++) {
    const token = tokens[index] as Token;
    depth += nesting(token);
    if (depth < 0) break;
    if (depth === 0 && isSymbol(token, ',')) items.push([]);
    else items.at(-1)?.push(token);
  }
  return items.filter((item) => item.length > 0);
}
