// npm runs this after an install in a clone, before packing, and to install from a git URL.
import { lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import path from 'node:path';
import { root } from './root.mjs';

await import('./build.mjs');

// For a global install from git, npm first links its temporary clone into the global folder by mistake. It then unpacks
// the package through that link and deletes the clone, which leaves nothing installed.
const { npm_config_global: isGlobal, npm_config_prefix: prefix, npm_command: command } = process.env;
if (isGlobal === 'true' && prefix && command === 'install' && /_cacache.tmp.git-clone/.test(root)) {
  const link = path.join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'cypher-lens');
  if (lstatSync(link, { throwIfNoEntry: false })?.isSymbolicLink() && realpathSync(link) === realpathSync(root)) {
    unlinkSync(link);
    mkdirSync(link);
  }
}
