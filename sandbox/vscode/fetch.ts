import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import path from 'node:path';
import { cached } from '../cache';
import { findOnPath, MissingToolError, npm, run } from '../processes';

const CODE_SERVER_VERSION = '4.139.1';
const PACKAGED_CHROMIUM_VERSION = '158.0.1';
const BROWSER_NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const BROWSER_LOCATIONS = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
];

/** The entry script of code-server, which is the real VS Code workbench and extension host, served to a browser. */
export async function fetchCodeServer(): Promise<string> {
  const inPackage = (folder: string, file: string): string => path.join(folder, 'node_modules/code-server', file);
  const folder = await cached(`code-server-${CODE_SERVER_VERSION}`, async (folder) => {
    console.error('Fetching VS Code (code-server, once)…');
    await install(folder, `code-server@${CODE_SERVER_VERSION}`);
    // Its install script would compile native modules, which only the terminal needs.
    for (const part of ['lib/vscode', 'lib/vscode/extensions']) {
      await npm(['install', '--omit=dev', '--ignore-scripts'], { cwd: inPackage(folder, part) });
    }
  });
  return inPackage(folder, 'out/node/entry.js');
}

/** CYPHER_LENS_BROWSER, else an installed Chromium, Chrome or Edge, else on Linux the Chromium in an npm package. */
export async function findBrowser(): Promise<string> {
  const installed =
    process.env.CYPHER_LENS_BROWSER ||
    BROWSER_NAMES.map(findOnPath).find(Boolean) ||
    BROWSER_LOCATIONS.find((file) => existsSync(file));
  if (installed) return installed;
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new MissingToolError('No browser was found. Install Chrome or Chromium, or set CYPHER_LENS_BROWSER to one.');
  }
  const folder = await cached(`chromium-${PACKAGED_CHROMIUM_VERSION}`, async (folder) => {
    console.error('Fetching Chromium (once)…');
    await install(folder, `@sparticuz/chromium@${PACKAGED_CHROMIUM_VERSION}`);
    // The package unpacks the browser into the temporary folder.
    const unpack = "await (await import('@sparticuz/chromium')).default.executablePath()";
    const env = { ...process.env, TMPDIR: folder };
    await run(process.execPath, ['--input-type=module', '--eval', unpack], { cwd: folder, env });
  });
  return path.join(folder, 'chromium');
}

async function install(folder: string, specifier: string): Promise<void> {
  // Without a package.json here, npm would install into the project above.
  await writeFile(path.join(folder, 'package.json'), '{ "private": true }\n');
  await npm(['install', specifier, '--ignore-scripts'], { cwd: folder });
}
