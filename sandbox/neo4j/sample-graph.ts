import { readFile } from 'node:fs/promises';
import path from 'node:path';
import type { Neo4jServer } from './server';

/** Fills an empty database. In the script, a semicolon at the end of a line always ends a statement. */
export async function loadSampleGraph(server: Neo4jServer): Promise<void> {
  const script = await readFile(path.join(__dirname, 'sample-graph.cypher'), 'utf8');
  for (const statement of script.split(/;\s*$/m).filter((text) => text.trim())) await server.execute(statement);
}
