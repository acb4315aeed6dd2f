import assert from 'node:assert/strict';
import { analyze } from '../../../server/src/analysis/analyze';
import { Catalogs, type Environment } from '../../../server/src/analysis/environment';
import { parseRelease } from '../../../server/src/catalog/target';
import { complete } from '../../../server/src/features';
import { expandSnippet } from '../../../server/src/features/completion/idioms';
import { KnownGraph } from '../../../server/src/schema/known-graph';
import { applyEdits, type Span } from '../../../server/src/syntax/edits';
import { parseStatement } from '../../../server/src/syntax/parse';
import { sampleSchema } from '../statement';

const catalogs = new Catalogs();
const graph = new KnownGraph({ ...sampleSchema(), databases: ['neo4j', 'system', 'sales-eu'] });

export type Options = Partial<Omit<Environment, 'target'>> & { target?: string; trigger?: string };

export function environmentOf({ target = '5.26', ...rest }: Options = {}): Environment {
  const release = parseRelease(target)!;
  return { target: { release, cypher: release > 202500 ? 25 : 5 }, catalogs, graph, ...rest };
}

/** The cursor is at ▮, or else at the end. */
export function atCursor(marked: string) {
  return { text: marked.replace('▮', ''), offset: marked.includes('▮') ? marked.indexOf('▮') : marked.length };
}

export function analysed(marked: string, options?: Options) {
  const { text, offset } = atCursor(marked);
  return { text, offset, analysis: analyze(parseStatement(text), environmentOf(options)) };
}

/** The text with each range in «». */
export function mark(text: string, ranges: readonly Span[]) {
  const edits = ranges.map(({ start, end }) => ({ start, end, text: `«${text.slice(start, end)}»` }));
  return applyEdits(text, edits);
}

export function completions(marked: string, options: Options = {}) {
  return complete({ ...atCursor(marked), environment: environmentOf(options), trigger: options.trigger });
}

export function offered(marked: string, options?: Options) {
  return completions(marked, options).items.map((item) => item.label);
}

/** The text after taking the item, with a snippet's placeholders as they come. */
export function accept(marked: string, label: string, options?: Options) {
  const item = completions(marked, options).items.find((it) => it.label === label);
  assert.ok(item, `${label} is not offered in ${marked}`);
  const text = item.snippet ? expandSnippet(item.snippet) : item.label;
  return applyEdits(atCursor(marked).text, [{ ...item.range, text }]);
}

const list = (labels: string) => (labels ? labels.split(', ') : []);

/** Declares a test: these items and no others, in any order. */
export function only(marked: string, labels: string, options?: Options) {
  it(JSON.stringify(marked), () => assert.deepEqual(offered(marked, options).sort(), list(labels).sort()));
}

/** Declares a test: `top` come first, in any order, and none of `never` is offered. */
export function first(marked: string, top: string, never = '', options?: Options) {
  it(`${JSON.stringify(marked)} ${options?.target ?? ''}`, () => {
    const labels = offered(marked, options);
    assert.deepEqual(labels.slice(0, list(top).length).sort(), list(top).sort());
    assert.deepEqual(
      list(never).filter((label) => labels.includes(label)),
      [],
    );
  });
}

/** Declares a test: all of `some` are offered, and none of `never`. */
export function among(marked: string, some: string, never = '', options?: Options) {
  it(`${JSON.stringify(marked)} ${options?.target ?? ''}`, () => {
    const labels = offered(marked, options);
    const present = [...list(some), ...list(never)].filter((label) => labels.includes(label));
    assert.deepEqual(present, list(some));
  });
}
