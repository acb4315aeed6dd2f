import { runWithDependencies } from './bootstrap.mjs';

runWithDependencies('scripts/testing/main.ts');
