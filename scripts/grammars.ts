/** Writes the TextMate grammars in syntaxes/ from syntaxes/source/: `npx tsx scripts/grammars.ts`. */
import { writeFile } from 'node:fs/promises';
import path from 'node:path';
import { format, resolveConfig } from 'prettier';
import { grammarFiles } from '../syntaxes/source';

async function main(): Promise<void> {
  for (const [name, grammar] of grammarFiles()) {
    const filepath = path.join(__dirname, '../syntaxes', name);
    await writeFile(filepath, await format(JSON.stringify(grammar), { ...(await resolveConfig(filepath)), filepath }));
  }
}

void main();
