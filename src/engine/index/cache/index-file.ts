import { readFileSync } from 'node:fs';
import { readFile, rm, stat } from 'node:fs/promises';
import { assetPath } from '../../base/assets';
import type { Root } from '../../files/roots';
import type { IndexState } from '../index-state';
import { cachePathFor, markUsed, writeCacheFile } from './cache-file';
import { fromDatabase, loadSqlite, toDatabase } from './database';
import { type Baseline, baselineOf, changesSince, sizeOf, stateOf, type Tables, tablesOf } from './tables';

/** Written by the build: a hash of all the code and data that decide what the index holds. */
export const INDEX_VERSION_FILE = 'index-version.txt';

/** A smaller index is written whole in no time. */
const LARGE_BYTES = 2 ** 20;
const MAX_SHARE_OF_CHANGES = 1 / 10;

/**
 * Where one workspace's index is cached. sql.js writes a database whole, so a few changes to a large index go into a
 * second one, which names the first by its checksum.
 */
export class IndexFile {
  readonly path: string;
  private readonly changesPath: string;
  private readonly version: string;
  /** What the first database held when this process last read or wrote it. */
  private whole?: { baseline: Baseline; checksum: number; identity?: string };

  constructor(roots: Root[], owner: string | undefined, languagesFingerprint: string) {
    this.version = readFileSync(assetPath(INDEX_VERSION_FILE), 'utf8') + languagesFingerprint;
    this.path = cachePathFor(roots, this.version, owner);
    this.changesPath = `${this.path}-changes.sqlite`;
  }

  /** Undefined when there is no usable index, whatever the cause: it is a cache, and the remedy is always to rebuild. */
  async load(): Promise<IndexState | undefined> {
    const identity = await identityOf(this.path);
    const whole = identity && (await read(this.path, this.version));
    if (!whole) return undefined;
    const { tables, checksum } = whole;
    const changes = await read(this.changesPath, this.version + checksum);
    this.whole = { baseline: baselineOf(tables), checksum, identity };
    return stateOf(changes ? [tables, changes.tables] : [tables]);
  }

  async save(state: IndexState): Promise<void> {
    const tables = tablesOf(state);
    const size = sizeOf(tables);
    // Another process may have replaced or removed it.
    if (this.whole && size > LARGE_BYTES && this.whole.identity === (await identityOf(this.path))) {
      const changes = changesSince(this.whole.baseline, tables);
      if (sizeOf(changes) < size * MAX_SHARE_OF_CHANGES)
        return void (await write(this.changesPath, changes, this.version + this.whole.checksum));
    }
    const checksum = await write(this.path, tables, this.version);
    this.whole = { baseline: baselineOf(tables), checksum, identity: await identityOf(this.path) };
    await rm(this.changesPath, { force: true }).catch(() => undefined);
  }
}

/** Without its times, which each use changes. */
async function identityOf(path: string): Promise<string | undefined> {
  const stats = await stat(path).catch(() => undefined);
  return stats && `${stats.ino}:${stats.size}`;
}

async function read(path: string, version: string) {
  try {
    const [bytes] = await Promise.all([readFile(path), loadSqlite()]);
    const [sealed] = await Promise.all([fromDatabase(bytes, version), markUsed(path)]);
    return sealed;
  } catch {
    return undefined;
  }
}

/** Returns the checksum. */
async function write(path: string, tables: Tables, version: string): Promise<number> {
  const { bytes, checksum } = await toDatabase(tables, version);
  await writeCacheFile(path, bytes);
  return checksum;
}
