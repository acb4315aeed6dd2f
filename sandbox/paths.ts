import path from 'node:path';

export const PROJECT_ROOT = path.resolve(__dirname, '..');

/** Where downloads are kept between runs. */
export function cacheFolder(): string {
  return path.resolve(process.env.CYPHER_LENS_CACHE || path.join(PROJECT_ROOT, '.cache'));
}
