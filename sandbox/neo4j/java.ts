import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { findOnPath, MissingToolError, run } from '../processes';

const JDK_FOLDERS = [
  '/usr/lib/jvm',
  '/Library/Java/JavaVirtualMachines',
  'C:\\Program Files\\Eclipse Adoptium',
  'C:\\Program Files\\Java',
  'C:\\Program Files\\Microsoft',
];

/** The first Java of at least that version: in JAVA_HOME, on the PATH, or where installers put them. */
export async function findJava(minimum: number): Promise<string> {
  for (const java of candidates()) {
    if ((await majorVersion(java)) >= minimum) return java;
  }
  throw new MissingToolError(
    `Neo4j needs Java ${minimum} or later, and none was found. Install it from https://adoptium.net or with your ` +
      'package manager (apt install default-jdk, brew install temurin), or set JAVA_HOME.',
  );
}

function candidates(): string[] {
  const inHome = (home: string): string => path.join(home, 'bin', process.platform === 'win32' ? 'java.exe' : 'java');
  const installed = JDK_FOLDERS.filter((folder) => existsSync(folder))
    .flatMap((folder) => readdirSync(folder).map((name) => path.join(folder, name)))
    .flatMap((home) => [inHome(home), inHome(path.join(home, 'Contents', 'Home'))]);
  const { JAVA_HOME } = process.env;
  return [JAVA_HOME && inHome(JAVA_HOME), findOnPath('java'), ...installed].filter(
    (java): java is string => !!java && existsSync(java),
  );
}

async function majorVersion(java: string): Promise<number> {
  // macOS has a `java` that only fails when no JDK is installed.
  const banner = await run(java, ['-version']).catch(() => '');
  return Number(/version "(\d+)/.exec(banner)?.[1] ?? 0);
}
