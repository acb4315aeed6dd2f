import { RULES } from '../rules';
import type { Document } from './document';

/**
 * The parser builds its tables, and V8 its code, on first meeting each construct, which makes a first check many
 * times slower than later ones. The rules' examples, once fixed, are a tour of the language.
 */
export function* warmUp(scratch: Document): Generator<void> {
  for (const { fixed } of RULES.flatMap(({ examples }) => examples)) {
    if (fixed === undefined) continue;
    scratch.text = fixed;
    scratch.check();
    yield;
  }
  scratch.close();
}
