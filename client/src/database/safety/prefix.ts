import { isSymbol, isWord, type Token } from '../model/tokens';

/** How many tokens EXPLAIN, PROFILE and `CYPHER 5 runtime=slotted` take up at the start, in any order. */
export function prefixLength(tokens: readonly Token[]): number {
  let index = 0;
  for (;;) {
    if (isWord(tokens[index], 'EXPLAIN', 'PROFILE')) {
      index++;
    } else if (isWord(tokens[index], 'CYPHER')) {
      index += tokens[index + 1]?.kind === 'number' ? 2 : 1;
      while (tokens[index]?.kind === 'word' && isSymbol(tokens[index + 1], '=')) index += 3;
    } else {
      return index;
    }
  }
}
