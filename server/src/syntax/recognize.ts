import { DefaultErrorStrategy, type ParserRuleContext, TerminalNode } from 'antlr4ng';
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

override reportMatch(): void {}

  override reportError(): never {
    throw BAIL;
  }

  override recoverInline(): never {
    throw BAIL;
  }
}

/** ANTLR's steps without its listeners and its recovery, which we do not use and which would double their cost. */
class StatementParser extends CypherParser {
  /** The rule that was entered last. Those of names have no rule inside them, and end with their token. */
  private isInName = false;

  constructor(private readonly stream: TokenListStream) {
    super(stream);
  }

  override enterRule(context: ParserRuleContext, state: number, rule: number): void {
    this.state = state;
    this.context?.children.push(context);
    this.context = context;
    context.start = this.stream.current;
    this.isInName = rule === CypherParser.RULE_name || rule === CypherParser.RULE_reference;
  }

  /** It matters only to labelled alternatives, which the grammar has none of. */
  override enterOuterAlt(): void {}

  override exitRule(): void {
    const context = this.context!;
    context.stop = this.stream.LT(-1);
    this.state = context.invokingState;
    this.context = context.parent;
    this.isInName = false;
  }

  override match(type: number): Token {
    if (this.stream.current.type !== type) throw BAIL;
    return this.consume();
  }

  override consume(): Token {
    const token = this.stream.current;
    this.stream.consume();
    this.context!.children.push(new TerminalNode(token));
    token.isName = this.isInName;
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
