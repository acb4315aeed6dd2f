/** Loading this module starts the language server: on the transport that the arguments name, else on stdio. */
import { setFlagsFromString } from 'node:v8';
import { createConnection } from 'vscode-languageserver/node';
import { serve } from './server';
import { FrameReader, FrameWriter } from './stdio';

// V8 sizes its heap for throughput, and would keep a hundred megabytes of garbage beside an editor all day.
setFlagsFromString('--semi-space-growth-factor=1');
setFlagsFromString('--heap-growing-percent=30');

/** Time to answer what came just before the end of the input. */
const LAST_ANSWERS_MS = 1000;

if (process.argv.some((argument) => /^--(?:node-ipc|socket|pipe)\b/.test(argument))) serve(createConnection());
else {
  const connection = createConnection(new FrameReader(process.stdin), new FrameWriter(process.stdout));
  // As LSP has it, an end without a shutdown is a failure.
  process.exitCode = 1;
  connection.onShutdown(() => void (process.exitCode = 0));
  process.stdin.on('close', () => setTimeout(() => process.exit(), LAST_ANSWERS_MS).unref());
  serve(connection);
}
