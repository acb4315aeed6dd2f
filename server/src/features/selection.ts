import type { Span } from '../syntax/edits';
import type { ParsedStatement } from '../syntax/parse';

/** From the innermost range at the offset out to the statement. Each holds the one before it. */
export declare function selectionRanges(parsed: ParsedStatement, offset: number): Span[];
