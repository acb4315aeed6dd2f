/** Loading this module starts the language server: on the transport that the arguments name, else on stdio. */
import { setFlagsFromString } from 'node:v8';
import { createConnection } from 'vscode-languageserver/node';
import { serve } from './server';

// V8 sizes its heap for throughput, and would keep a hundred megabytes of garbage beside an editor all day.
setFlagsFromString('--semi-space-growth-factor=1');
setFlagsFromString('--heap-growing-percent=30');

const namesTransport = process.argv.some((argument) => /^--(?:stdio|node-ipc|socket|pipe)\b/.test(argument));
serve(namesTransport ? createConnection() : createConnection(process.stdin, process.stdout));
