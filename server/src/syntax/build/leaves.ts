/** The smallest pieces of the AST, and how a place is read off the parse tree. */
import { ParserRuleContext, TerminalNode } from 'antlr4ng';
import type { Literal, Name, Parameter, PropertyKey, Variable, Word } from '../ast';
import type { Span } from '../edits';
import { CypherParser } from '../generated/CypherParser';
import { unquoteName, unquoteString } from '../names';
import { isKeywordType, T, type Token } from '../tokens';

export function firstToken(context: ParserRuleContext): Token {
  return context.start as Token;
}

export function lastToken(context: ParserRuleContext): Token {
  return context.stop as Token;
}

export function placeOf(context: ParserRuleContext): Span {
  return { start: firstToken(context).start, end: lastToken(context).end };
}

export function tokenOf(terminal: TerminalNode): Token {
  return terminal.symbol as Token;
}

export function wordOf(token: Token): Word {
  return { text: token.text.toUpperCase(), start: token.start, end: token.end };
}

export function joinWords(words: readonly Word[]): Word {
  return { text: words.map((word) => word.text).join(' '), start: words[0]!.start, end: words.at(-1)!.end };
}

export function optionalWord(terminal: TerminalNode | null): Word | undefined {
  return terminal ? wordOf(tokenOf(terminal)) : undefined;
}

/** The rule's own tokens up to its first sub-rule, as one word: its opening keywords. */
export function leadingWords(context: ParserRuleContext, most = Infinity): Word {
  const words: Word[] = [];
  for (const child of context.children) {
    if (!(child instanceof TerminalNode) || words.length === most) break;
    words.push(wordOf(tokenOf(child)));
  }
  return words.length === 1 ? words[0]! : joinWords(words);
}

export function tokensOf(context: ParserRuleContext): Token[] {
  return context.children.flatMap((child) =>
    child instanceof ParserRuleContext ? tokensOf(child) : tokenOf(child as TerminalNode),
  );
}

const NOT_OWN_WORDS = new Set([
  CypherParser.RULE_name,
  CypherParser.RULE_expression,
  CypherParser.RULE_mapLiteral,
  CypherParser.RULE_schemaPattern,
  CypherParser.RULE_type,
  CypherParser.RULE_where,
]);

/** The keywords of a rule and its sub-rules, leaving out names, expressions and patterns. */
export function keywordsOf(context: ParserRuleContext): Word[] {
  return context.children.flatMap((child) => {
    if (child instanceof ParserRuleContext) return NOT_OWN_WORDS.has(child.ruleIndex) ? [] : keywordsOf(child);
    const token = tokenOf(child as TerminalNode);
    return isKeywordType(token.type) ? wordOf(token) : [];
  });
}

export function buildVariable(context: ParserRuleContext): Variable {
  const { text, start, end } = firstToken(context);
  return { kind: 'Variable', start, end, name: unquoteName(text) };
}

export function buildKey(context: ParserRuleContext): PropertyKey {
  const { text, start, end } = firstToken(context);
  return { kind: 'PropertyKey', start, end, name: unquoteName(text) };
}

/** One name, or several with dots between them. */
export function buildName(parts: readonly ParserRuleContext[]): Name {
  const name = parts.map((part) => unquoteName(firstToken(part).text)).join('.');
  return { kind: 'Name', start: firstToken(parts[0]!).start, end: lastToken(parts.at(-1)!).end, name };
}

/** `$name`, `$ name`, or the old `{name}`. */
export function buildParameter(context: ParserRuleContext): Parameter {
  const [first, second] = tokensOf(context);
  const name = unquoteName(second?.text ?? first!.text.slice(1));
  return { kind: 'Parameter', ...placeOf(context), name, braced: first!.type === T.LBRACE };
}

export function buildLiteral({ type, text, start, end }: Token): Literal {
  if (type === T.STRING_LITERAL) return { kind: 'Literal', start, end, type: 'string', value: unquoteString(text) };
  if (type === T.NUMBER) {
    return { kind: 'Literal', start, end, type: /^[\d_]*(\.|e[+-]?\d)/i.test(text) ? 'float' : 'integer', value: text };
  }
  const kindOfWord = type === T.NULL ? 'null' : type === T.TRUE || type === T.FALSE ? 'boolean' : 'float';
  return { kind: 'Literal', start, end, type: kindOfWord, value: text.toUpperCase() };
}

export function optional<Context, Built>(
  context: Context | null,
  build: (context: Context) => Built,
): Built | undefined {
  return context === null ? undefined : build(context);
}
