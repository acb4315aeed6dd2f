import {
  ParserATNSimulator,
  type ParserRuleContext,
  PredictionContextCache,
  PredictionMode,
  type TokenStream,
} from 'antlr4ng';
import { CypherParser } from './generated/CypherParser';
import { isKeywordType, T } from './tokens';

const ATOM = CypherParser._ATN.decisionToState.find((state) => state.ruleIndex === CypherParser.RULE_atom)!;
/** The last three alternatives of `atom`. */
const [FUNCTION_CALL, MAP_PROJECTION, REFERENCE] = [2, 1, 0].map((fromEnd) => ATOM.transitions.length - fromEnd) as [
  number,
  number,
  number,
];

/** ANTLR's SLL prediction, with two short cuts that give the same answers. */
export class Predictor extends ParserATNSimulator {
  constructor(parser: CypherParser) {
    super(parser, CypherParser._ATN, parser.interpreter.decisionToDFA, new PredictionContextCache());
    this.predictionMode = PredictionMode.SLL;
  }

  override adaptivePredict(input: TokenStream, decision: number, context: ParserRuleContext | null): number {
    const known = (decision === ATOM.decision ? predictName(input) : undefined) ?? this.recall(input, decision);
    return known ?? super.adaptivePredict(input, decision, context);
  }

  /** Reads an answer that ANTLR has cached, without the tables that it allocates for each prediction. */
  private recall(input: TokenStream, decision: number): number | undefined {
    let state = this.decisionToDFA[decision]!.s0;
    for (let ahead = 1; state && !state.isAcceptState; ahead++) state = state.edges[input.LA(ahead) + 1];
    return state?.prediction;
  }
}

/** To learn that a name is a variable, ANTLR would explore all that can follow an expression: most of its warm-up. */
function predictName(input: TokenStream): number | undefined {
  const first = input.LA(1);
  const isAggregate = (first === T.COUNT || first === T.COLLECT) && input.LA(2) !== T.LBRACE;
  if (first !== T.IDENTIFIER && first !== T.QUOTED_NAME && !isAggregate) return undefined;
  if (input.LA(2) === T.LBRACE) return MAP_PROJECTION;
  let ahead = 2;
  while (input.LA(ahead) === T.DOT && isName(input.LA(ahead + 1))) ahead += 2;
  return input.LA(ahead) === T.LPAREN ? FUNCTION_CALL : REFERENCE;
}

function isName(type: number): boolean {
  return type === T.IDENTIFIER || type === T.QUOTED_NAME || isKeywordType(type);
}
