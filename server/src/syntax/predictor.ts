import {
  DFA,
  type NoViableAltException,
  type Parser,
  ParserATNSimulator,
  PredictionContextCache,
  PredictionMode,
  type TokenStream,
} from 'antlr4ng';
import { CypherParser } from './generated/CypherParser';
import { BAIL } from './runtime';
import { isKeywordType, T } from './tokens';

const ATN = CypherParser._ATN;
const ATOM = ATN.decisionToState.find((state) => state.ruleIndex === CypherParser.RULE_atom)!;
const LITERAL = 1;
/** The last three alternatives of `atom`. */
const [FUNCTION_CALL, MAP_PROJECTION, REFERENCE] = [2, 1, 0].map((fromEnd) => ATOM.transitions.length - fromEnd) as [
  number,
  number,
  number,
];

/** SLL prediction asks nothing of a parser, unless the grammar has predicates or left recursion. Ours has neither. */
class Simulator extends ParserATNSimulator {
  constructor() {
    const cache = ATN.decisionToState.map((state, decision) => new DFA(state, decision));
    super(undefined as unknown as Parser, ATN, cache, new PredictionContextCache());
    this.predictionMode = PredictionMode.SLL;
  }

  protected override noViableAlt(): NoViableAltException {
    return BAIL as NoViableAltException;
  }
}

/** It holds only what it has worked out from the grammar, which is the same for every statement. */
const SIMULATOR = new Simulator();

/** ANTLR's SLL prediction, with two short cuts that give the same answers. */
export function predict(input: TokenStream, decision: number): number {
  const known = (decision === ATOM.decision ? predictAtom(input) : undefined) ?? recall(input, decision);
  return known ?? SIMULATOR.adaptivePredict(input, decision, null);
}

/** Reads an answer that ANTLR has cached, without the tables that it allocates for each prediction. */
function recall(input: TokenStream, decision: number): number | undefined {
  let state = SIMULATOR.decisionToDFA[decision]!.s0;
  for (let ahead = 1; state && !state.isAcceptState; ahead++) state = state.edges[input.LA(ahead) + 1];
  return state?.prediction;
}

/** The keywords that can start a literal or a form of their own, and those that cannot be a variable. */
const LITERAL_WORDS = new Set([T.TRUE, T.FALSE, T.NULL, T.INF, T.INFINITY, T.NAN]);
const SUBQUERY_WORDS = new Set([T.EXISTS, T.COUNT, T.COLLECT]);
const RESERVED = new Set([T.NOT, T.CASE, T.WHEN, T.DISTINCT]);

/** To learn that a name is a variable, ANTLR would explore all that can follow an expression: most of its warm-up. */
function predictAtom(input: TokenStream): number | undefined {
  const first = input.LA(1);
  const second = input.LA(2);
  if (isKeywordType(first)) {
    const goesOn = second === T.DOT || second === T.LPAREN || second === T.LBRACE;
    if (LITERAL_WORDS.has(first)) return goesOn ? undefined : LITERAL;
    if (RESERVED.has(first) || second === T.FORM_OPEN || (SUBQUERY_WORDS.has(first) && second === T.LBRACE))
      return undefined;
  } else if (!isName(first)) return undefined;
  if (second === T.LBRACE) return MAP_PROJECTION;
  let ahead = 2;
  while (input.LA(ahead) === T.DOT && isName(input.LA(ahead + 1))) ahead += 2;
  return input.LA(ahead) === T.LPAREN ? FUNCTION_CALL : REFERENCE;
}

function isName(type: number): boolean {
  return type === T.IDENTIFIER || type === T.QUOTED_NAME || isKeywordType(type);
}
