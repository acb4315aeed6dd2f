/** Loading this module starts the language server. */
import Module from 'node:module';
import { keepHeapSmall } from './heap';

// From Node 22 on, the code that is loaded after this is compiled once, and not at every start.
(Module as { enableCompileCache?(): unknown }).enableCompileCache?.();

void import('./listen').then(({ listen }) => {
  listen();
  // Only now, since V8 takes no cached code that was compiled under other flags.
  keepHeapSmall();
});
