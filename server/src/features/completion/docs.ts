import type { Environment } from '../../analysis/environment';
import { dialectFor } from '../dialect';
import { labelMarkdown } from '../hover/graph';
import { keywordMarkdown } from '../hover/keywords';
import { codeBlock, paragraphs } from '../hover/markdown';
import { functionMarkdown, procedureMarkdown } from '../hover/routines';
import { expandSnippet, idiomsFor } from './idioms';
import type { DocsKey } from './types';

/** The markdown beside a chosen item. */
export function completionDocs({ of, name }: DocsKey, { target, catalogs, graph }: Environment): string | undefined {
  const dialect = dialectFor(target);
  switch (of) {
    case 'keyword':
      return keywordMarkdown(name);
    case 'function':
      return functionMarkdown(catalogs.of(dialect), name);
    case 'procedure':
      return procedureMarkdown(catalogs.of(dialect), name);
    case 'label':
    case 'relationshipType':
      return graph && labelMarkdown(graph, of === 'label' ? 'node' : 'relationship', name);
    case 'snippet': {
      const idiom = idiomsFor(dialect).find((it) => it.name === name);
      return idiom && paragraphs(idiom.reason, codeBlock(expandSnippet(idiom.body)));
    }
  }
}
