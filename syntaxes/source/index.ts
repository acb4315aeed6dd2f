import { cypherGrammar } from './cypher';
import { injectionGrammars } from './injections';
import type { Grammar } from './rule';

/** Each grammar, by its file's name in syntaxes/. */
export function grammarFiles(): [string, Grammar][] {
  const injections = Object.entries(injectionGrammars()).map(([language, grammar]): [string, Grammar] => [
    `${language}.injection.json`,
    grammar,
  ]);
  return [['cypher.tmLanguage.json', cypherGrammar()], ...injections];
}
