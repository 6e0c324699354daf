import { join, resolve } from 'node:path';
import envPaths from 'env-paths';
import { thisPlatform } from './platform';

/** One of Pith's own folders: where the system keeps such things, or under PITH_HOME. */
export function pithFolder(kind: 'cache' | 'config' | 'data'): string {
  const home = thisPlatform().variable('PITH_HOME');
  return home ? join(resolve(home), kind) : envPaths('pith', { suffix: '' })[kind];
}
