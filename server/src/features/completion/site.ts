import type { Analysis } from '../../analysis/analysis';
import type { Node } from '../../syntax/ast';
import type { Span } from '../../syntax/edits';
import type { CompletionRequest } from './types';

/** What providers know of the cursor's place. */
export interface Site {
  request: CompletionRequest;
  /** The word at the cursor; in a string, the string's content. */
  word: Span;
  /** The part of `word` before the cursor. */
  typed: string;
  /** Of the statement, made whole around a placeholder in the word's place. It has no tree if nothing made it parse. */
  analysis: Analysis;
  /**
   * The node that the placeholder became, with its parents: a Variable, PropertyKey, LabelName, Name or Parameter, or
   * the Literal of the string that holds the cursor. A key begun in a map is a MapEntry's PropertyKey.
   * Absent where no name can stand.
   */
  node?: Node;
  /** In a string, only the providers that are made for strings are asked. */
  inString: boolean;
}
