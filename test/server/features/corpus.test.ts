import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { analyze } from '../../../server/src/analysis/analyze';
import * as features from '../../../server/src/features';
import { KnownGraph } from '../../../server/src/schema/known-graph';
import { applyEdits, type Span } from '../../../server/src/syntax/edits';
import { parseStatement } from '../../../server/src/syntax/parse';
import { environmentOf, offered } from './support';

const SHARED = '../shared';
/** Every so-manyth query. EDITING_STRIDE=1 takes them all. */
const STRIDE = Number(process.env.EDITING_STRIDE ?? 60);

function rows(file: string) {
  return readFileSync(`${SHARED}/${file}.jsonl`, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}

describe('the editing features, on public queries (skipped without ../shared, which holds them)', function () {
  this.timeout(0);
  const environment = environmentOf({ target: '2026.08' });
  let queries: string[];

  before(function () {
    if (!existsSync(`${SHARED}/corpus`)) this.skip();
    queries = ['forum', 'tck', 'manual', 'recent', 'apoc', 'generated']
      .flatMap((file) => rows(`corpus/${file}`))
      .filter((_, at) => at % STRIDE === 0)
      .map((row) => row.query);
  });

  it('give the completions of the cases', () => {
    const graph = new KnownGraph(JSON.parse(readFileSync(`${SHARED}/cases/graph.schema.json`, 'utf8')));
    // Cypher inside a string is the service's to find.
    for (const { text, top, never } of rows('cases/completions').filter((row) => !row.text.includes('apoc.'))) {
      const labels = offered(text, { graph });
      assert.deepEqual(labels.slice(0, top.length).sort(), top.toSorted(), text);
      assert.deepEqual(
        labels.filter((label) => never.includes(label)),
        [],
        text,
      );
    }
  });

  it('stay inside the text, whole or cut anywhere', () => {
    queries.forEach((query, seed) => {
      for (let probe = 1; probe <= 6; probe++) {
        const offset = ((seed + 1) * 7919 * probe) % (query.length + 1);
        const text = probe % 2 ? query : query.slice(0, offset);
        const analysis = analyze(parseStatement(text), environment);
        const { items } = features.complete({ text, offset, environment });
        const renamed = features.rename(analysis, offset, 'x');
        features.signatureHelp(text, offset, environment);
        const ranges: Span[] = [
          ...items.map((item) => item.range),
          ...(Array.isArray(renamed) ? renamed : []),
          ...[features.hover(analysis, offset) ?? []].flat(),
          ...features.definitions(analysis, offset),
          ...features.occurrences(analysis, offset),
          ...features.nameOccurrences(analysis),
          ...features.selectionRanges(analysis.parsed, offset),
          ...features.folds(analysis.parsed),
          ...features.semanticTokens(analysis, 'all'),
          ...features.inlayHints(analysis).map((hint) => ({ start: hint.offset, end: hint.offset })),
          ...outlined(features.outline(analysis.parsed)),
        ];
        const place = `${text.slice(0, offset)}▮${text.slice(offset)}`;
        assert.ok(
          ranges.every(({ start, end }) => start >= 0 && start <= end && end <= text.length),
          place,
        );
        assert.ok(!items.some((item) => /__cursor__|__filler__/.test(item.label + item.detail)), place);
      }
    });
  });

  it('rename any variable to a new name, and bind as before', () => {
    const shape = ({ bindings, unresolved }) => [
      bindings.filter((it) => it.references.length > 0).map((it) => it.references.length),
      unresolved.length,
    ];
    for (const query of queries) {
      const analysis = analyze(parseStatement(query), environment);
      if (analysis.parsed.problems.length + analysis.redeclarations.length > 0) continue;
      for (const { declaration } of analysis.bindings.slice(0, 8)) {
        if (!declaration || 'refused' in features.prepareRename(analysis, declaration.start)) continue;
        const edits = features.rename(analysis, declaration.start, 'brand new');
        assert.ok(Array.isArray(edits), `${declaration.name} in ${query}`);
        assert.deepEqual(shape(analyze(parseStatement(applyEdits(query, edits)), environment)), shape(analysis), query);
      }
    }
  });
});

function outlined(item: features.OutlineItem): Span[] {
  assert.ok(item.name !== '' && item.start <= item.selection.start && item.selection.end <= item.end, item.name);
  return [item, ...item.children.flatMap(outlined)];
}
