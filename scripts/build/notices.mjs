import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { root } from '../root.mjs';

const PACKAGE_FOLDER = /^.*node_modules\/(@[^/]+\/)?[^/]+/;
const LICENCE_FILE = /^(licen[cs]e|notice|copying)/i;

/** The licence of every package that has a file among the bundle's inputs. */
export function licenceNotices(inputs) {
  const packages = new Set(inputs.map((input) => PACKAGE_FOLDER.exec(input)?.[0]).filter(Boolean));
  const notices = [...packages].sort().map((folder) => notice(path.resolve(root, folder)));
  return ['This bundle includes the following packages.\n', ...notices].join(`\n${'-'.repeat(80)}\n`);
}

function notice(folder) {
  const read = (file) => readFileSync(path.join(folder, file), 'utf8').trim();
  const { name, version, license } = JSON.parse(read('package.json'));
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && LICENCE_FILE.test(entry.name))
    .map((entry) => read(entry.name));
  return `${[`${name} ${version} (${license})`, ...texts].join('\n\n')}\n`;
}
