/** Loading this module starts the language server. */
import Module from 'node:module';
import { setFlagsFromString } from 'node:v8';

// V8 sizes its heap for throughput, and would keep a hundred megabytes of garbage beside an editor all day.
setFlagsFromString('--semi-space-growth-factor=1');
setFlagsFromString('--heap-growing-percent=30');

// From Node 22 on, the code that is loaded after this is compiled once, and not at every start.
(Module as { enableCompileCache?(): unknown }).enableCompileCache?.();

void import('./listen').then(({ listen }) => listen());
