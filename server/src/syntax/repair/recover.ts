/**
 * Recovery by repair. Finders guess at the mistake near where the parser stopped, and each guess is tried by parsing
 * again. The one that works gives the message, the fix, and a whole tree for the rest of the statement.
 */
import { applyEdits, type Edit, inOrder, type Span, spanBeforeEdits } from '../edits';
import type { SyntaxProblem } from '../problem';
import { recognize } from '../recognize';
import { lex, type Lexed } from '../tokens';
import { brackets } from './brackets';
import { typography, unclosedText } from './characters';
import { foreignComments, foreignMaps, foreignPredicates, foreignSpellings } from './foreign';
import { foreignClauses } from './foreign-clauses';
import {
  arrows,
  bareNodes,
  computedNodes,
  misorderedPatterns,
  removedSigns,
  swappedBrackets,
  unquotedNames,
} from './patterns';
import { misplacedParameters, placeholders } from './placeholders';
import { assignmentSigns, patternSigns, semicolonsInside } from './punctuation';
import { salvage } from './salvage';
import { type Finder, type Repair, Site } from './site';
import {
  danglingSigns,
  missingBeforeClause,
  missingParts,
  missingSemicolon,
  missingWords,
  misspeltKeywords,
  surplusWords,
} from './words';

/** The more telling a finder's evidence, the earlier it stands. */
const FINDERS: readonly Finder[] = [
  typography,
  unclosedText,
  foreignComments,
  foreignPredicates,
  foreignSpellings,
  foreignMaps,
  removedSigns,
  foreignClauses,
  placeholders,
  misplacedParameters,
  missingSemicolon,
  semicolonsInside,
  patternSigns,
  assignmentSigns,
  danglingSigns,
  brackets,
  computedNodes,
  bareNodes,
  arrows,
  misspeltKeywords,
  misorderedPatterns,
  swappedBrackets,
  unquotedNames,
];

/** These fit almost anywhere, so they count only if the rest of the statement then parses. */
const LAST_RESORTS: readonly Finder[] = [missingBeforeClause, missingWords, missingParts, surplusWords];

const MOST_PROBLEMS = 25;
/** Tokens that all trials of one statement may parse between them, which bounds the time on a long one. */
const TOKEN_BUDGET = 60_000;

export interface Recovery {
  problems: SyntaxProblem[];
  /** They make the text parse. */
  edits?: Edit[];
  /** Each repair was sure. */
  reliable: boolean;
}

interface Trial {
  repair: Repair;
  /** Where the parse failed next; absent if it did not. */
  next?: Site;
  /** The offset of that, in the text before the repair. */
  reach: number;
}

export function recover(text: string, lexed: Lexed, at: number): Recovery {
  const recovery = { problems: [] as SyntaxProblem[], edits: [] as Edit[], reliable: true };
  const budget = { tokens: TOKEN_BUDGET + 3 * lexed.tokens.length };
  let site: Site | undefined = new Site(text, lexed.tokens, at);
  while (site && recovery.problems.length < MOST_PROBLEMS) {
    const trial: Trial | undefined = bestTrial(site, budget);
    const { kind, place, message, edits, fix } = trial?.repair ?? salvage(site).at(-1)!;
    const earlier = recovery.edits;
    const original = <Place extends Span>(it: Place): Place => ({ ...it, ...spanBeforeEdits(it, earlier) });
    const fixes = fix ? [{ ...fix, edits: (fix.edits ?? edits).map(original) }] : [];
    const { start, end } = original({ start: place.start, end: place.end });
    recovery.problems.push({ kind, message, start, end, fixes });
    recovery.reliable &&= fix?.meaning === 'keeps';
    recovery.edits = inOrder([...earlier, ...edits.map(original)]);
    const isTangled = applyEdits(text, recovery.edits) !== applyEdits(site.text, edits);
    if (!trial || isTangled) break;
    site = trial.next;
  }
  return site ? { problems: recovery.problems, reliable: false } : recovery;
}

function bestTrial(site: Site, budget: { tokens: number }): Trial | undefined {
  function* trials(repairs: Iterable<Repair>): Iterable<Trial> {
    for (const repair of repairs) {
      if (budget.tokens < 0) return;
      budget.tokens -= site.tokens.length;
      const trial = attempt(site, repair);
      if (trial) yield trial;
    }
  }
  let best: Trial | undefined;
  for (const finder of FINDERS) {
    for (const trial of trials(finder(site))) {
      const isSure = trial.repair.fix?.meaning === 'keeps';
      if (!trial.next || (isSure && trial.reach > site.token.start && trial.reach >= trial.repair.edits.at(-1)!.end))
        return trial;
      // With a second mistake ahead, a guess must carry the parser a few tokens to be believed.
      if (trial.reach > (best?.reach ?? Math.max(site.token.end, site.near(2).end))) best = trial;
    }
  }
  for (const finder of LAST_RESORTS) for (const trial of trials(finder(site))) if (!trial.next) return trial;
  if (best) return best;
  for (const trial of trials(salvage(site).slice(0, -1))) if (!trial.next) return trial;
  return undefined;
}

function attempt(site: Site, repair: Repair): Trial | undefined {
  const text = applyEdits(site.text, repair.edits);
  const { tokens } = lex(text);
  const recognition = recognize(tokens);
  if (recognition.outcome === 'parsed') return { repair, reach: Infinity };
  if (recognition.outcome === 'too deep') return undefined;
  const next = new Site(text, tokens, recognition.at);
  return { repair, next, reach: spanBeforeEdits(next.token, inOrder(repair.edits)).start };
}
