import { basename, join } from 'node:path';

// Bundled, this module is in dist/. Tests and benchmarks run it from src/engine/base/.
const DIST =
  basename(import.meta.dirname) === 'base' ? join(import.meta.dirname, '../../../dist') : import.meta.dirname;

/** The path of a file that the build puts in dist/: a worker, a grammar, a table. */
export function assetPath(...segments: string[]): string {
  return join(DIST, ...segments);
}
