/** The engine of Neo4j's own extension, installed for the benchmark alone and run in a process of its own. */
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { writeFile } from 'node:fs/promises';
import path from 'node:path';
import { cached } from '../sandbox/cache';
import { npm } from '../sandbox/processes';
import { SHOP } from './workloads';

const VERSION = '2.0.0-next.38';
export const PEER = `@neo4j-cypher/language-support@${VERSION}`;

export interface PeerAnswer {
  /** Of the call alone: the peer pays for no protocol. */
  ms: number;
  /** The diagnostics' messages, or the completions' labels. */
  results: string[];
  peakBytes: number;
}

export type AskPeer = (method: 'lint' | 'autocomplete', text: string) => Promise<PeerAnswer>;

export function installPeer(): Promise<string> {
  return cached(`language-support-${VERSION}`, async (folder) => {
    console.error(`Fetching ${PEER} (once)…`);
    // Without a package.json here, npm would install into the project above.
    await writeFile(path.join(folder, 'package.json'), '{ "private": true }\n');
    await npm(['install', PEER, '--ignore-scripts'], { cwd: folder });
  });
}

export async function withPeer<Result>(folder: string, work: (ask: AskPeer) => Promise<Result>): Promise<Result> {
  const peer = fork(path.join(__dirname, 'peer-process.mjs'), [folder, JSON.stringify(peerSchema())], { execArgv: [] });
  const stopped = new AbortController();
  peer.once('exit', () => stopped.abort());
  try {
    return await work(async (method, text) => {
      peer.send({ method, text });
      return ((await once(peer, 'message', { signal: stopped.signal })) as [PeerAnswer])[0];
    });
  } finally {
    peer.kill();
  }
}

function peerSchema(): object {
  const { nodes, relationships } = SHOP;
  const entities = [...Object.values(nodes), ...Object.values(relationships)];
  return {
    labels: Object.keys(nodes),
    relationshipTypes: Object.keys(relationships),
    propertyKeys: [...new Set(entities.flatMap(({ properties = {} }) => Object.keys(properties)))],
    graphSchema: Object.entries(relationships).flatMap(([relType, { between = [] }]) =>
      between.map(([from, to]) => ({ from, to, relType })),
    ),
    defaultLanguage: 'CYPHER 5',
  };
}
