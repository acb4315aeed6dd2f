import { runWithDependencies } from './bootstrap.mjs';

runWithDependencies('sandbox/main.ts');
