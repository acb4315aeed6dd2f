import { DefaultErrorStrategy, type Token as AntlrToken } from 'antlr4ng';
import { disambiguate, pairBrackets } from './disambiguate';
import { CypherParser, type StatementContext } from './generated/CypherParser';
import { LIMITS } from './limits';
import { Predictor } from './predictor';
import { TokenListStream } from './streams';
import type { Token } from './tokens';

export type Recognition =
  { outcome: 'parsed'; tree: StatementContext } | { outcome: 'failed'; at: number } | { outcome: 'too deep' };

/** Thrown to leave the parser at the first error. It is made once, as a stack trace costs more than a parse. */
const BAIL = Object.freeze(new Error('The statement does not parse.'));

class BailOut extends DefaultErrorStrategy {
  override sync(): void {}

  override reportError(): never {
    throw BAIL;
  }

  override recoverInline(): never {
    throw BAIL;
  }
}

class StatementParser extends CypherParser {
  override consume(): AntlrToken {
    const token = super.consume() as Token;
    const rule = this.context!.ruleIndex;
    token.isName = rule === CypherParser.RULE_name || rule === CypherParser.RULE_reference;
    return token;
  }
}

/** A parser over the tokens, for what reads its ATN, such as keyword completion. */
export function createParser(stream: TokenListStream): CypherParser {
  const parser = new StatementParser(stream);
  parser.removeErrorListeners();
  parser.errorHandler = new BailOut();
  parser.interpreter = new Predictor(parser);
  return parser;
}

/** Runs the parser over freshly lexed tokens, and stops at the first one that fits nothing. */
export function recognize(tokens: readonly Token[]): Recognition {
  if (pairBrackets(tokens) > LIMITS.nesting) return { outcome: 'too deep' };
  disambiguate(tokens);
  const stream = new TokenListStream(tokens);
  const parser = createParser(stream);
  try {
    return { outcome: 'parsed', tree: parser.statement() };
  } catch (error) {
    // CASE and WHEN nest without brackets, so the stack is their limit.
    if (error instanceof RangeError) return { outcome: 'too deep' };
    if (error !== BAIL) throw error;
    return { outcome: 'failed', at: stream.furthest };
  }
}
