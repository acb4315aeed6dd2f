/** Cypher in the string arguments of APOC and GDS. */
import type { Analysis } from '../../analysis/analysis';
import type { Environment } from '../../analysis/environment';
import { isString } from '../../analysis/inference/arguments';
import type { Inferred } from '../../analysis/inference/inferred';
import { type StringStatement, stringStatements } from '../../analysis/inference/string-statements';
import { cypherStringSpans } from '../cypher-string';
import { createFragment, type Fragment, type Span } from '../fragment';
import { fillHoles } from '../holes';
import { holeSpan } from '../spans';

export interface ApocFragment {
  /** Its host is the text of the statement that was analysed. It may be empty, or hold several statements. */
  fragment: Fragment;
  /** To lay over the outer statement's environment. None of the outer variables and parameters reach the string. */
  environment: Required<Pick<Environment, 'inputs' | 'parameters' | 'partial'>>;
  /** Equal where `environment` is, for caching. */
  key: string;
}

/** APOC puts a WITH before the text, and the text may go on with that WITH. */
const CONTINUES_WITH = /^\s*(?:,|(?:WHERE|ORDER\s+BY|SKIP|LIMIT)\b)/i;

/** In the order of the text. Next to free for a statement that calls no such routine. */
export function apocFragments(analysis: Analysis): ApocFragment[] {
  return stringStatements(analysis)
    .map((statement) => fragmentOf(analysis.parsed.text, statement))
    .sort((a, b) => a.fragment.range.start - b.fragment.range.start);
}

function fragmentOf(source: string, { parts, inputs, parameters, moreVariables }: StringStatement): ApocFragment {
  const spans = parts.flatMap((part) => (isString(part) ? cypherStringSpans(source, part) : holeSpan(source, part)));
  const [first] = spans as [Span];
  const continues = (inputs.length > 0 || moreVariables) && CONTINUES_WITH.test(spans.map(({ text }) => text).join(''));
  if (continues) spans.unshift({ start: first.start, end: first.start, text: 'WITH * ' });
  const fragment = createFragment(fillHoles(spans), {
    recognition: 'call',
    partial: false,
    scope: { variables: inputs.map(({ name }) => name), parameters: Object.keys(parameters) },
  });
  const partial = moreVariables || fragment.holes.some(({ role }) => role === 'unknown');
  const key = JSON.stringify([partial, parameters, inputs.map(({ name, value }) => [name, outlineOf(value)])]);
  return { fragment, environment: { inputs, parameters, partial }, key };
}

/** Plain data for all of a value that is likely to show in a finding. */
function outlineOf(value: Inferred | undefined, levels = 4): unknown {
  if (!value || levels === 0) return value?.type.kinds;
  const { type, names, sure, stored, assumed, keys, element, spread, rest, node, relationship, start, end } = value;
  const inner = [element, spread, rest, node, relationship, start, end].map((part) => outlineOf(part, levels - 1));
  const entries = keys && [...keys].map(([key, entry]) => [key, outlineOf(entry, levels - 1)]);
  return [type.kinds, names, sure, stored, assumed, inner, entries];
}
