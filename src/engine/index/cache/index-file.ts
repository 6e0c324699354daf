import { readFileSync } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { assetPath } from '../../base/assets';
import type { Root } from '../../files/roots';
import type { IndexState } from '../index-state';
import { cachePathFor, markUsed, writeCacheFile } from './cache-file';
import { fromDatabase, loadSqlite, toDatabase } from './database';

/** Written by the build: a hash of all the code and data that decide what the index holds. */
export const INDEX_VERSION_FILE = 'index-version.txt';

/** Where one workspace's index is cached. */
export interface IndexFile {
  path: string;
  version: string;
}

export function indexFileFor(
  roots: Root[],
  owner: string | undefined,
  languagesFingerprint: string,
): IndexFile {
  const version = readFileSync(assetPath(INDEX_VERSION_FILE), 'utf8') + languagesFingerprint;
  return { path: cachePathFor(roots, version, owner), version };
}

/** Undefined when there is no usable index, whatever the cause: it is a cache, and the remedy is always to rebuild. */
export async function loadIndex({ path, version }: IndexFile): Promise<IndexState | undefined> {
  try {
    await stat(path);
    const [bytes] = await Promise.all([readFile(path), loadSqlite()]);
    const state = await fromDatabase(bytes, version);
    await markUsed(path);
    return state;
  } catch {
    return undefined;
  }
}

export async function saveIndex({ path, version }: IndexFile, state: IndexState): Promise<void> {
  await writeCacheFile(path, await toDatabase(state, version));
}
