import { disambiguate, pairBrackets } from './disambiguate';
import { CypherParser, type NameContext, type ReferenceContext, type StatementContext } from './generated/CypherParser';
import { LIMITS } from './limits';
import { predict } from './predictor';
import { BAIL } from './runtime';
import { TokenListStream } from './streams';
import type { Token } from './tokens';

export type Recognition =
  { outcome: 'parsed'; tree: StatementContext } | { outcome: 'failed'; at: number } | { outcome: 'too deep' };

class StatementParser extends CypherParser {
  protected override predict(decision: number): number {
    return predict(this.stream, decision);
  }

  override name(): NameContext {
    const name = super.name();
    name.first.isName = true;
    return name;
  }

  override reference(): ReferenceContext {
    const name = super.reference();
    name.first.isName = true;
    return name;
  }
}

/** Runs the parser over freshly lexed tokens, and stops at the first one that fits nothing. */
export function recognize(tokens: readonly Token[]): Recognition {
  if (pairBrackets(tokens) > LIMITS.nesting) return { outcome: 'too deep' };
  disambiguate(tokens);
  const stream = new TokenListStream(tokens);
  try {
    return { outcome: 'parsed', tree: new StatementParser(stream).statement() };
  } catch (error) {
    // CASE and WHEN nest without brackets, so the stack is their limit.
    if (error instanceof RangeError) return { outcome: 'too deep' };
    if (error !== BAIL) throw error;
    return { outcome: 'failed', at: stream.furthest };
  }
}
