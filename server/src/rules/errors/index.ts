import type { Rule } from '../rule';

export const ERROR_RULES: readonly Rule[] = [
  {
    id: 'syntax-error',
    severity: 'error',
    summary: 'The text is not Cypher.',
    examples: [],
    readsText: true,
    check({ analysis, report }) {
      for (const problem of analysis.parsed.problems) report(problem, problem.message, ...problem.fixes);
    },
  },
];
