import { readdirSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import path from 'node:path';
import { runTests } from '@vscode/test-electron';
import { build } from 'esbuild';
import { cacheFolder, PROJECT_ROOT } from '../../sandbox/paths';
import { run } from '../../sandbox/processes';
import { TemporaryFolder } from '../../sandbox/temporary';
import { launchBrowser } from '../../sandbox/vscode/browser';
import { Profile } from '../../sandbox/vscode/profile';
import { serveVSCode } from '../../sandbox/vscode/served';
import { NOTHING, tallyOfMocha, type Tally } from './tally';

const SUITE_TIMEOUT_MS = 20 * 60_000;

interface Suite {
  extension: string;
  tests: string;
  workspace: string;
  profile: Profile;
}

/** Runs test/host/ inside the extension host of served VS Code. */
export function runHostSuite(env: Record<string, string>): Promise<Tally> {
  return withSuite(async ({ extension, tests, workspace, profile }) => {
    const served = await serveVSCode({ profile, env, args: ['--vscode-option', 'enable-smoke-test-driver'] });
    const browser = await launchBrowser().catch(async (error: unknown) => {
      await served.daemon.kill();
      throw error;
    });
    try {
      let output = '';
      const page = await browser.newPage({ viewport: { width: 1400, height: 900 } });
      await page.exposeFunction('codeAutomationLog', (_type: string, args: unknown[]) => {
        console.log(args.join(' '));
        output += `${args.join(' ')}\n`;
      });
      const payload = { extensionDevelopmentPath: served.uri(extension), extensionTestsPath: served.uri(tests) };
      const exitCode = await new Promise<number>((resolve, reject) => {
        setTimeout(() => reject(new Error('The extension host never finished its tests.')), SUITE_TIMEOUT_MS).unref();
        page.on('crash', () => reject(new Error('The browser crashed.')));
        page
          .exposeFunction('codeAutomationExit', resolve)
          .then(() => page.goto(served.url(workspace, payload), { timeout: SUITE_TIMEOUT_MS }))
          .catch(reject);
      });
      return tallyOfMocha(output, exitCode === 0);
    } finally {
      await browser.close();
      await served.daemon.kill();
    }
  });
}

/** Runs the same suite in desktop VS Code, which is downloaded unless VSCODE_EXECUTABLE names one. It counts as one test. */
export function runDesktopSuite(env: Record<string, string>): Promise<Tally> {
  return withSuite(async ({ extension, tests, workspace, profile }) => {
    await runTests({
      extensionDevelopmentPath: extension,
      extensionTestsPath: tests,
      extensionTestsEnv: env,
      vscodeExecutablePath: process.env.VSCODE_EXECUTABLE,
      cachePath: path.join(cacheFolder(), 'vscode-desktop'),
      launchArgs: [workspace, ...profile.args, '--disable-telemetry'],
    });
    return { ...NOTHING, passed: 1 };
  });
}

async function withSuite(use: (suite: Suite) => Promise<Tally>): Promise<Tally> {
  // Inside the project, so that the bundled tests find mocha in its node_modules.
  await mkdir(path.join(PROJECT_ROOT, '.cache'), { recursive: true });
  const staging = new TemporaryFolder('host', path.join(PROJECT_ROOT, '.cache'));
  const extension = staging.path;
  const profile = await Profile.create();
  try {
    const workspace = path.join(profile.folder, 'workspace');
    await mkdir(workspace);
    await run(process.execPath, [path.join(PROJECT_ROOT, 'scripts', 'package.mjs'), '--unpacked', extension]);
    const tests = await bundleTests(path.join(extension, 'test', 'host'));
    return await use({ extension, tests, workspace, profile });
  } finally {
    profile.remove();
    staging.remove();
  }
}

async function bundleTests(outdir: string): Promise<string> {
  const source = path.join(PROJECT_ROOT, 'test', 'host');
  const files = ['index.ts', ...readdirSync(source).filter((name) => name.endsWith('.host.ts'))];
  await build({
    entryPoints: files.map((name) => path.join(source, name)),
    outdir,
    bundle: true,
    platform: 'node',
    packages: 'external',
  });
  return path.join(outdir, 'index.js');
}
