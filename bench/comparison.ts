/** The same work by our server, over stdio, and by the peer, called directly. */
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Client } from '../test/server/lsp/client';
import { figure, median, megabytes, milliseconds, type Table, timed, timesOf, upTo } from './measure';
import { type AskPeer, installPeer, withPeer } from './peer';
import { endOf, expectCompletion, memoryOf, SETTLE_MS, type Workbench } from './server';
import { corpusQueries, longCreate, queries, script } from './workloads';

/** Timed straight after the start, and again with other queries after a pause. */
const TYPICAL = 200;
const STATEMENTS = 200;
const CREATE_LENGTH = 28_000;
/** The peer takes seconds for some rows. */
const REPEATS = { ours: 15, peer: 2, start: 3 };

const BARS = {
  typical: ['Check a typical query, not cached', 50],
  early: ['The same, straight after the start', undefined],
  create: ['Check one 28 KB CREATE statement', 100],
  edit: ['Diagnostics after one edit in a file of 200 statements', 300],
  completion: ['Completion at the end of that file', 20],
  start: ['Process start to first diagnostics', 4],
  memory: ['Peak memory over all that', 4],
} as const;

type Figures = Record<keyof typeof BARS, number>;

interface Work {
  early: string[];
  typical: string[];
  /** The file around the digits that an edit changes, in its middle statement. */
  file: [before: string, after: string];
}

/** The end of the file while its writer types a property. It differs each time, as it does under a keystroke. */
function unfinished(round: number): string {
  return `MATCH (c:Customer {id: ${round}}) RETURN c.`;
}

export async function compare(workbench: Workbench, corpus?: string): Promise<Table> {
  const count = 2 * TYPICAL + STATEMENTS - 1;
  const all = corpus ? corpusQueries(corpus, count) : queries(count);
  const others = all.slice(2 * TYPICAL);
  const work: Work = {
    early: all.slice(0, TYPICAL),
    typical: all.slice(TYPICAL, 2 * TYPICAL),
    file: [
      `${script(others.slice(0, STATEMENTS / 2))}MATCH (c:Customer)-[:PLACED]->(o:Order) WHERE o.total > `,
      ` RETURN c.name, count(o) AS orders;\n${script(others.slice(STATEMENTS / 2))}`,
    ],
  };
  const ours = await measureOurs(workbench, work);
  const peer = await measurePeer(work);
  const rows = Object.entries(BARS).map(([key, [name, bar]]) => {
    const [mine, theirs] = [ours[key as keyof Figures], peer[key as keyof Figures]];
    const unit = key === 'memory' ? megabytes : milliseconds;
    const cells = [name, unit(mine), unit(theirs), `${figure(theirs / mine)}×`, bar ? `${bar}×` : ''];
    return { cells, holds: bar && theirs / mine >= bar };
  });
  return { heading: ['Work', 'Cypher Lens', 'Peer', 'Ratio', 'Bar'], rows };
}

async function measureOurs(workbench: Workbench, work: Work): Promise<Figures> {
  const starts: number[] = [];
  while (starts.length < REPEATS.start) {
    const start = performance.now();
    await workbench.withServer(async (client) => {
      await client.open(workbench.uri('first'), work.typical[0]!);
      starts.push(performance.now() - start);
    });
  }
  const figures = await workbench.withServer((client) => driveServer(client, workbench.uri('work'), work));
  return { ...figures, start: median(starts) };
}

async function driveServer(client: Client, uri: string, work: Work): Promise<Omit<Figures, 'start'>> {
  const rounds = upTo(REPEATS.ours);
  const loaded = await client.open(uri, 'MATCH (c:Custmer) RETURN c');
  assert.match(loaded[0]?.message.toString() ?? '', /Customer/, 'The schema is not in use.');
  const early = await timesOf(work.early, (text) => client.change(uri, text));
  await sleep(SETTLE_MS);
  const typical = await timesOf(work.typical, (text) => client.change(uri, text));
  const creates = rounds.map((round) => longCreate(CREATE_LENGTH, round));
  const create = await timesOf(creates, (text) => client.change(uri, text));

  const [before, after] = work.file;
  const start = endOf(before);
  const digits = { start, end: { ...start, character: start.character + 3 } };
  await client.change(uri, `${before}999${after}`);
  const edit = await timesOf(rounds, (round) => client.change(uri, String(100 + round), digits));

  const { line } = endOf(before + after);
  const lastLine = { start: { line, character: 0 }, end: { line, character: 1000 } };
  const completion: number[] = [];
  for (const text of rounds.map(unfinished)) {
    let checked: Promise<unknown> | undefined;
    const time = await timed(() => {
      checked = client.change(uri, text, lastLine);
      return expectCompletion(client, uri, { line, character: text.length }, 'city');
    });
    completion.push(time);
    await checked;
  }
  return {
    early: median(early),
    typical: median(typical),
    create: median(create),
    edit: median(edit),
    completion: median(completion),
    memory: (await memoryOf(client)).peakBytes,
  };
}

async function measurePeer(work: Work): Promise<Figures> {
  const folder = await installPeer();
  const starts = await timesOf(upTo(REPEATS.start), () => withPeer(folder, (ask) => ask('lint', work.typical[0]!)));
  return { ...(await withPeer(folder, (ask) => drivePeer(ask, work))), start: median(starts) };
}

async function drivePeer(
  ask: AskPeer,
  { early, typical, file: [before, after] }: Work,
): Promise<Omit<Figures, 'start'>> {
  let memory = 0;
  async function times(method: Parameters<AskPeer>[0], texts: string[]): Promise<number[]> {
    const all: number[] = [];
    for (const text of texts) {
      const { ms, results, peakBytes } = await ask(method, text);
      assert.ok(method === 'lint' || results.includes('city'), 'The peer did not offer the property.');
      all.push(ms);
      memory = peakBytes;
    }
    return all;
  }
  const rounds = upTo(REPEATS.peer);
  const creates = rounds.map((round) => longCreate(CREATE_LENGTH, round));
  const edited = rounds.map((round) => `${before}${100 + round}${after}`);
  const typed = upTo(REPEATS.ours).map((round) => `${before}999${after}${unfinished(round)}`);
  const first = await times('lint', early);
  await sleep(SETTLE_MS);
  return {
    early: median(first),
    typical: median(await times('lint', typical)),
    create: median(await times('lint', creates)),
    edit: median(await times('lint', edited)),
    completion: median(await times('autocomplete', typed)),
    memory,
  };
}
