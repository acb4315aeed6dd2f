/** Ten times the input may cost twelve times the time and memory. */
import { setTimeout as sleep } from 'node:timers/promises';
import type { Client } from '../test/server/lsp/client';
import { figure, median, megabytes, milliseconds, type Row, type Table, timed, upTo } from './measure';
import { endOf, expectCompletion, memoryOf, SETTLE_MS, type Workbench } from './server';
import { largeSchema, longCreate, longList, queries, script, SHOP } from './workloads';

const BAR = 12;
const REPEATS = 5;

/** Prepares one round at a scale of 1 or 10, and gives the work to time. No two rounds have the same text. */
type Scenario = (scale: number, round: number) => (client: Client, uri: string) => Promise<unknown>;

function opening(textOf: (scale: number, round: number) => string): Scenario {
  return (scale, round) => {
    const text = textOf(scale, round);
    return (client, uri) => client.open(uri, text);
  };
}

export async function scaling(workbench: Workbench): Promise<Table> {
  const schemaScenario: Scenario = (scale, round) => {
    workbench.useSchema(largeSchema(100 * scale));
    // A misspelt name is compared with every name of the schema.
    const text = `MATCH (n:Labl7 {id: ${round}}), (m:Label7) RETURN m.feld7_1, n;\nMATCH (m:Label7) RETURN m.`;
    return async (client, uri) => {
      await client.open(uri, text);
      await expectCompletion(client, uri, endOf(text), 'field7_1');
    };
  };
  const scenarios: [string, Scenario][] = [
    ['1,000 and 10,000 statements', opening((scale, round) => script(queries(1000 * scale, 100_000 * (round + 1))))],
    ['One CREATE of 28 and 280 KB', opening((scale, round) => longCreate(28_000 * scale, round))],
    ['A list of 10,000 and 100,000 items', opening((scale, round) => longList(10_000 * scale, 100 + round))],
    ['A schema of 100 and 1,000 labels, ten properties each', schemaScenario],
  ];
  const rows: Row[] = [];
  for (const [name, scenario] of scenarios) {
    const [small, large] = [await measure(workbench, scenario, 1), await measure(workbench, scenario, 10)];
    const [time, memory] = [large.ms / small.ms, large.bytes / small.bytes];
    const cells = [
      name,
      `${milliseconds(small.ms)}, ${milliseconds(large.ms)}`,
      `${figure(time)}×`,
      `${megabytes(small.bytes)}, ${megabytes(large.bytes)}`,
      `${figure(memory)}×`,
    ];
    rows.push({ cells, holds: time <= BAR && memory <= BAR });
  }
  workbench.useSchema(SHOP);
  return { heading: ['Input', 'Time', 'Ratio', 'Allocated', 'Ratio'], rows };
}

/** Memory is all that the work allocates. What it keeps would say less, since the caches are bounded. */
async function measure(
  workbench: Workbench,
  scenario: Scenario,
  scale: number,
): Promise<{ ms: number; bytes: number }> {
  workbench.useSchema(SHOP);
  return workbench.withServer(async (client) => {
    const uri = workbench.uri('scaling');
    await client.open(workbench.uri('small'), script(queries(50)));
    await sleep(SETTLE_MS);
    await scenario(scale, REPEATS)(client, uri);
    const times: number[] = [];
    for (const round of upTo(REPEATS)) {
      await client.close(uri);
      const work = scenario(scale, round);
      times.push(await timed(() => work(client, uri)));
    }
    await client.close(uri);
    const work = scenario(scale, REPEATS + 1);
    await memoryOf(client, 'watch');
    await work(client, uri);
    return { ms: median(times), bytes: (await memoryOf(client)).allocatedBytes };
  });
}
