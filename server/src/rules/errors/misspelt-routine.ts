import type * as A from '../../syntax/ast';
import { similarNames } from '../../syntax/names';
import type { Rule, RuleContext } from '../rule';
import { suggestRoutine } from './unknown-routine';

export const misspeltRoutine: Rule = {
  id: 'misspelt-routine',
  severity: 'warning',
  summary: 'With no server to ask, a dotted name is unknown and is a slip away from a built-in or APOC one.',
  examples: [
    { text: 'CALL «db.lables»()', fixed: 'CALL db.labels()' },
    { text: "CALL apoc.load.xls('sheet.xls', 'A1')" },
  ],
  visit: {
    FunctionCall({ name }, context) {
      const { catalog } = context.analysis;
      if (catalog.functions(name.name).length === 0) reportSlip(name, catalog.allFunctions(), context);
    },
    ProcedureCall({ name }, context) {
      const { catalog } = context.analysis;
      if (!catalog.procedure(name.name)) reportSlip(name, catalog.allProcedures(), context);
    },
  },
};

function reportSlip(name: A.Name, known: readonly { name: string }[], { analysis, report }: RuleContext): void {
  if (analysis.environment.connected || !name.name.includes('.')) return;
  const parts = name.name.toLowerCase().split('.');
  // Short parts such as `xls` and `xml` are a letter apart by nature, and so are `x` and `xAll`.
  const isSlipOf = (candidate: { name: string }): boolean => {
    const others = candidate.name.toLowerCase().split('.');
    const differing = parts.flatMap((part, at) => (part === others[at] ? [] : [[part, others[at] ?? '']]));
    return (
      others.length === parts.length &&
      differing.length < 2 &&
      differing.every(([part, other]) => other!.length > 3 && similar(part!, other!))
    );
  };
  const [suggestion, fix] = suggestRoutine(name, known.filter(isSlipOf));
  if (fix) report(name, `\`${name.name}\` is neither built in nor in APOC Core.${suggestion}`, fix);
}

function similar(part: string, other: string): boolean {
  return Math.abs(part.length - other.length) <= 1 && similarNames(part, [other]).length > 0;
}
