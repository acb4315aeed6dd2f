import { readFileSync } from 'node:fs';
import path from 'node:path';
import * as oniguruma from 'vscode-oniguruma';
import * as textmate from 'vscode-textmate';

export const ROOT = path.join(__dirname, '../..');
export const readJson = (file: string) => JSON.parse(readFileSync(path.resolve(ROOT, file), 'utf8'));

/** Tokenises as VS Code does, with the grammars that package.json declares and the given ones of hosts. */
export async function tokenizer(hostGrammars = []) {
  await oniguruma.loadWASM(readFileSync(path.join(ROOT, 'node_modules/vscode-oniguruma/release/onig.wasm')));
  const declared = readJson('package.json').contributes.grammars;
  const grammars = [...declared.map((entry) => readJson(entry.path)), ...hostGrammars];
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async (scope) => grammars.find((grammar) => grammar.scopeName === scope),
    getInjections: (scope) =>
      declared.filter((entry) => entry.injectTo?.includes(scope)).map((entry) => entry.scopeName),
  });
  return async (scope: string, text: string) => {
    const grammar = await registry.loadGrammar(scope);
    let state = textmate.INITIAL;
    return text.split('\n').flatMap((line) => {
      const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
      state = ruleStack;
      return tokens.map(({ startIndex, endIndex, scopes }) => ({
        text: line.slice(startIndex, endIndex).trim(),
        scopes,
      }));
    });
  };
}

/** The texts of the tokens whose innermost scope starts with `scope`. */
export function scoped(tokens, scope: string): string {
  return tokens
    .filter((token) => token.text && token.scopes.at(-1).startsWith(scope))
    .map((token) => token.text)
    .join(' ');
}
