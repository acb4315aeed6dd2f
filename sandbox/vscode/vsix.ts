import path from 'node:path';
import { PROJECT_ROOT } from '../paths';
import { run } from '../processes';

/** Builds and packages the extension into that folder, unless CYPHER_LENS_VSIX names a package to use. */
export async function packageExtension(folder: string): Promise<string> {
  if (process.env.CYPHER_LENS_VSIX) return path.resolve(process.env.CYPHER_LENS_VSIX);
  const vsix = path.join(folder, 'cypher-lens.vsix');
  await run(process.execPath, [path.join(PROJECT_ROOT, 'scripts', 'package.mjs'), vsix]);
  return vsix;
}
