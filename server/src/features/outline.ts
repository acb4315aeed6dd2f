import type { Span } from '../syntax/edits';
import type { ParsedStatement } from '../syntax/parse';

export interface OutlineItem extends Span {
  name: string;
  detail?: string;
  kind: 'query' | 'update' | 'command' | 'clause' | 'subquery';
  /** What to select on going there. It lies within the item. */
  selection: Span;
  children: OutlineItem[];
}

/** The statement, with its clauses below it. `title` is the comment above it, if any, without its slashes. */
export declare function outline(parsed: ParsedStatement, title?: string): OutlineItem;
