import { formatFloat } from './format';
import { isSymbol, isWord, tokenize, type Token } from './tokens';
import type { Entries, Value } from './value';

const MAX_DEPTH = 500;

/**
 * Reads a Cypher or JSON literal, keeping every digit of an integer. Undefined for any other text, such as an
 * expression or an integer beyond 64 bits: the server evaluates that, or says what is wrong with it.
 */
export function parseLiteral(text: string): Value | undefined {
  const reader = new LiteralReader(tokenize(text));
  const value = reader.value(0);
  return reader.finished ? value : undefined;
}

class LiteralReader {
  private position = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  get finished(): boolean {
    return this.position === this.tokens.length;
  }

  value(depth: number): Value | undefined {
    const token = this.next();
    if (!token || token.unclosed || depth > MAX_DEPTH) return undefined;
    if (token.kind === 'string') return token.value;
    if (isWord(token, 'NULL')) return null;
    if (isWord(token, 'TRUE', 'FALSE')) return isWord(token, 'TRUE');
    if (isWord(token, 'BYTES')) return this.bytes();
    if (isSymbol(token, '[')) return this.items(']', () => this.value(depth + 1));
    if (isSymbol(token, '{')) {
      const entries = this.items('}', () => this.entry(depth + 1));
      return entries && { type: 'map', entries: [...new Map(entries)] };
    }
    return isSymbol(token, '-', '+') ? readNumber(this.next(), token.value === '-') : readNumber(token, false);
  }

  private entry(depth: number): Entries[number] | undefined {
    const key = this.next();
    if (!key || !['word', 'name', 'string'].includes(key.kind) || !this.take(':')) return undefined;
    const value = this.value(depth);
    return value === undefined ? undefined : [key.value, value];
  }

  private items<T>(close: string, read: () => T | undefined): T[] | undefined {
    const items: T[] = [];
    if (this.take(close)) return items;
    do {
      const item = read();
      if (item === undefined) return undefined;
      items.push(item);
    } while (this.take(','));
    return this.take(close) ? items : undefined;
  }

  private bytes(): Value | undefined {
    const hex = this.take('(') ? this.next() : undefined;
    const wellFormed = hex?.kind === 'string' && hex.value.length % 2 === 0 && !/[^\da-f]/i.test(hex.value);
    return wellFormed && this.take(')') ? { type: 'bytes', hex: hex.value.toLowerCase() } : undefined;
  }

  private next(): Token | undefined {
    return this.tokens[this.position++];
  }

  private take(symbol: string): boolean {
    const found = isSymbol(this.tokens[this.position], symbol);
    if (found) this.position++;
    return found;
  }
}

function readNumber(token: Token | undefined, negative: boolean): Value | undefined {
  if (isWord(token, 'NAN')) return { type: 'float', text: 'NaN' };
  if (isWord(token, 'INF', 'INFINITY')) return { type: 'float', text: negative ? '-Infinity' : 'Infinity' };
  // A leading zero means octal to Neo4j 4.4, and is an error later.
  if (token?.kind !== 'number' || /^0[\d_]|_(?![\da-f])/i.test(token.value)) return undefined;
  const digits = token.value.replaceAll('_', '');
  if (/^(?:0[xo].+|\d+)$/i.test(digits)) {
    const integer = negative ? -BigInt(digits) : BigInt(digits);
    return BigInt.asIntN(64, integer) === integer ? { type: 'integer', text: String(integer) } : undefined;
  }
  const float = negative ? -Number(digits) : Number(digits);
  return Number.isFinite(float) ? { type: 'float', text: formatFloat(float) } : undefined;
}
