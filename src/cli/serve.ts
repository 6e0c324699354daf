import { availableParallelism } from 'node:os';
import { MOST_DEFAULT_THREADS } from '../http/defaults';
import { readPlaces } from '../http/places';
import { type ServerOptions, startServer } from '../http/serve';
import { serverToken } from '../operations/serving';
import { projectFolderOf } from '../operations/workspace';
import type { PlaceOptions } from './run';

export interface ServeOptions
  extends
    PlaceOptions,
    Pick<ServerOptions, 'host' | 'port' | 'rate' | 'profile' | 'readOnly' | 'worktrees' | 'keyById'> {
  allowHost?: string[];
  threads?: number;
  idle: number;
}

/** Serves until the process is asked to stop. */
export async function runServe(words: string[], options: ServeOptions): Promise<void> {
  const places = readPlaces(
    words,
    options.root ?? (words.length > 0 ? [] : [projectFolderOf(process.cwd())]),
  );
  const { token, source } = await serverToken();
  const stopped = new Promise((resolve) => process.once('SIGTERM', resolve).once('SIGINT', resolve));
  const server = await startServer(places, {
    ...options,
    token,
    allowedHosts: options.allowHost ?? [],
    threads: options.threads ?? Math.min(availableParallelism(), MOST_DEFAULT_THREADS),
    idleMs: options.idle * 1000,
  });
  const lines = [...places].map(([id, roots]) => `  ${server.url}/workspaces/${id}/mcp  ${roots.join(', ')}`);
  console.error([`Listening on ${server.url}`, ...lines, `The bearer token is in ${source}`].join('\n'));
  await stopped;
  await server.close();
}
