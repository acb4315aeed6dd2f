import { creationsOf } from '../analysis/inference/statement-facts';
import { Checker } from '../rules/checker';
import type { Finding } from '../rules/rule';
import type { ParsedStatement } from '../syntax/parse';
import type { Entry } from './entries';
import { environmentIn, traitsOf, trustedFindings } from './holes';
import { ParseCache } from './parse-cache';
import { afterCommand, afterCreating, isSameState, type ScriptState } from './script-state';

export type FailureLog = (what: string, error: unknown) => void;

/** The result of checking one entry. Its offsets are relative to the entry, so it survives edits elsewhere. */
export interface Verdict {
  before: ScriptState;
  after: ScriptState;
  traits?: string;
  findings: readonly Finding[];
}

const NO_FINDINGS: readonly Finding[] = [];

export class StatementChecker {
  readonly trees = new ParseCache();
  private readonly checker: Checker;

  constructor(readonly logFailure: FailureLog) {
    this.checker = new Checker((rule, error) => logFailure(`The rule ${rule}`, error));
  }

  /** The entry's last verdict, if that still holds in this state. */
  current(entry: Entry, state: ScriptState): Verdict | undefined {
    const { verdict, fragment } = entry;
    const holds = verdict && isSameState(verdict.before, state);
    return holds && verdict.traits === (fragment && traitsOf(fragment, entry)) ? verdict : undefined;
  }

  check(entry: Entry, before: ScriptState, keepTree: boolean): Verdict {
    const { fragment, command } = entry;
    const traits = fragment && traitsOf(fragment, entry);
    const verdict = { before, after: before, traits, findings: NO_FINDINGS };
    try {
      if (command) return { ...verdict, after: afterCommand(before, command) };
      const parsed = this.trees.parse(entry.text, keepTree);
      const { analysis, findings } = this.checker.check(parsed, environmentIn(before, fragment));
      const trusted = fragment ? trustedFindings(findings, parsed, fragment, entry) : findings;
      if (trusted.length > 0) verdict.findings = trusted;
      if (before.hasSchema || definesIndex(parsed)) verdict.after = afterCreating(before, creationsOf(analysis));
    } catch (error) {
      this.logFailure('Checking a statement', error);
    }
    return verdict;
  }
}

/** Without a schema no name can be unknown, so only indexes and constraints matter to later statements. */
function definesIndex({ nodes }: ParsedStatement): boolean {
  return nodes.some(({ kind }) => kind === 'IndexCommand' || kind === 'ConstraintCommand');
}
