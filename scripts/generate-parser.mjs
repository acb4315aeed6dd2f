// Generates the lexer and the parser from grammar/, unless they are newer than it.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { leanParser } from './build/lean-parser.mjs';
import { root } from './root.mjs';

const output = join(root, 'server/src/syntax/generated');
const grammars = ['CypherLexer.g4', 'CypherParser.g4'].map((file) => join(root, 'grammar', file));
const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

const sources = [...grammars, join(root, 'scripts/build/lean-parser.mjs')];

if (sources.some((source) => changedAt(source) > changedAt(join(output, 'CypherParser.ts')))) {
  const tool = join(root, 'node_modules/antlr-ng');
  const entry = join(tool, JSON.parse(readFileSync(join(tool, 'package.json'), 'utf8')).bin['antlr-ng']);
  const options = ['-Dlanguage=TypeScript', '-o', output, '--lib', output, '-l', 'false', '-w', 'true'];
  execFileSync(process.execPath, [entry, ...options, '--', ...grammars], { stdio: 'inherit' });
  for (const file of readdirSync(output).filter((name) => name.endsWith('.ts'))) {
    // Its types still reach our code; its own body is not written for our compiler options.
    const path = join(output, file);
    const code = readFileSync(path, 'utf8');
    writeFileSync(path, `// @ts-nocheck\n${file === 'CypherParser.ts' ? leanParser(code) : code}`);
  }
}
