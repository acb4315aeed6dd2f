/** Loading this module starts the language server: on the transport that the arguments name, else on stdio. */
import { createConnection } from 'vscode-languageserver/node';
import { serve } from './server';

const namesTransport = process.argv.some((argument) => /^--(?:stdio|node-ipc|socket|pipe)\b/.test(argument));
serve(namesTransport ? createConnection() : createConnection(process.stdin, process.stdout));
