import { readdirSync } from 'node:fs';
import path from 'node:path';
import { format } from 'node:util';
import Mocha from 'mocha';

/** What VS Code calls inside its extension host. It is bundled, beside each *.host.ts, by scripts/testing/host.ts. */
export async function run(): Promise<void> {
  const mocha = new Mocha({ timeout: 120_000, forbidOnly: true, failZero: true, color: false });
  if (process.env.MOCHA_GREP) mocha.grep(process.env.MOCHA_GREP);
  for (const file of readdirSync(__dirname).sort()) {
    if (file.endsWith('.host.js')) mocha.addFile(path.join(__dirname, file));
  }
  // The host forwards a console call's arguments as they are, and mocha's are a format and its values.
  Mocha.reporters.Base.consoleLog = (...args: unknown[]) => console.log(format(...args));
  const failures = await new Promise<number>((resolve) => mocha.run(resolve));
  if (failures > 0) throw new Error(`${failures} of the extension host's tests failed.`);
}
