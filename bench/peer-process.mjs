// Calls the peer's public API for bench/peer.ts. Plain JavaScript, so that no compiler adds to its time or memory.
import { createRequire } from 'node:module';
import path from 'node:path';

const [folder, schemaJson] = process.argv.slice(2);
const { CypherLanguageService } = createRequire(path.join(folder, 'package.json'))('@neo4j-cypher/language-support');
const service = new CypherLanguageService();
const schema = JSON.parse(schemaJson);

process.on('message', ({ method, text }) => {
  const start = performance.now();
  const answer = service[method](text, schema);
  const ms = performance.now() - start;
  const results = answer.diagnostics?.map(({ message }) => message) ?? answer.map(({ label }) => label);
  process.send({ ms, results, peakBytes: process.resourceUsage().maxRSS * 1024 });
});
