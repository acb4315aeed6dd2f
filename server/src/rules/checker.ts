import type { Analysis } from '../analysis/analysis';
import { analyze, dialectsOf } from '../analysis/analyze';
import type { Environment } from '../analysis/environment';
import type { Node } from '../syntax/ast';
import type { ParsedStatement } from '../syntax/parse';
import { RULES } from './index';
import type { Finding, Rule, RuleContext } from './rule';

export interface Checked {
  analysis: Analysis;
  /** With their rules' default severities, in the order of the text. */
  findings: Finding[];
}

type Visitor = (node: Node, context: RuleContext) => void;

/** Runs the rules over statements. A rule that throws is logged, and costs only its own findings. */
export class Checker {
  private readonly visitors = new Map<string, [Rule, Visitor][]>();

  constructor(
    private readonly logFailure: (rule: string, error: unknown) => void,
    private readonly rules: readonly Rule[] = RULES,
  ) {
    for (const rule of rules) {
      for (const [kind, visit] of Object.entries(rule.visit ?? {})) {
        this.visitors.set(kind, [...(this.visitors.get(kind) ?? []), [rule, visit as Visitor]]);
      }
    }
  }

  check(parsed: ParsedStatement, environment: Environment): Checked {
    const [likeliest, other] = dialectsOf(parsed, environment.target);
    const first = this.run(analyze(parsed, environment, likeliest));
    if (!other || !parsed.reliable || errorCount(first) === 0) return first;
    const second = this.run(analyze(parsed, environment, other));
    return errorCount(second) < errorCount(first) ? second : first;
  }

  private run(analysis: Analysis): Checked {
    const { parsed, dialect } = analysis;
    const findings: Finding[] = [];
    const failed = new Set<Rule>();
    let current: Rule;
    const context: RuleContext = {
      analysis,
      dialect,
      source: ({ start, end }) => parsed.text.slice(start, end),
      report({ start, end }, message, ...fixes) {
        const { id, severity, tag } = current;
        findings.push({
          rule: id,
          severity,
          tag,
          start,
          end,
          message,
          fixes: fixes.filter((fix) => fix !== undefined),
        });
      },
    };
    const fail = (error: unknown): void => {
      if (!failed.has(current)) this.logFailure(current.id, error);
      failed.add(current);
    };
    for (current of this.rules) {
      try {
        if (parsed.reliable || current.readsText) current.check?.(context);
      } catch (error) {
        fail(error);
      }
    }
    for (const node of parsed.reliable ? parsed.nodes : []) {
      for (const [rule, visit] of this.visitors.get(node.kind) ?? []) {
        current = rule;
        try {
          visit(node, context);
        } catch (error) {
          fail(error);
        }
      }
    }
    return { analysis, findings: findings.length > 1 ? this.onePerMistake(findings) : findings };
  }

  /** Of errors that start or end together, or nest, the rule listed first has the better explanation. */
  private onePerMistake(findings: Finding[]): Finding[] {
    const rank = (finding: Finding): number => this.rules.findIndex((rule) => rule.id === finding.rule);
    const kept: Finding[] = [];
    let lastError: Finding | undefined;
    const dropped = new Set<Finding>();
    for (const finding of findings.sort((a, b) => a.start - b.start || a.end - b.end)) {
      const overlaps = lastError !== undefined && finding.start < lastError.end;
      if (overlaps && (finding.severity !== 'error' || rank(finding) > rank(lastError!))) continue;
      if (finding.severity === 'error') {
        if (
          overlaps &&
          (finding.rule !== lastError!.rule || (finding.start === lastError!.start && finding.end === lastError!.end))
        )
          dropped.add(lastError!);
        lastError = finding;
      }
      kept.push(finding);
    }
    return kept.filter((finding) => !dropped.has(finding));
  }
}

function errorCount({ findings }: Checked): number {
  return findings.filter((finding) => finding.severity === 'error').length;
}
