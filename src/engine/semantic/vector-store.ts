import { readFile, stat } from 'node:fs/promises';
import { crc32 } from 'node:zlib';
import type { SqlValue } from 'sql.js';
import { version } from '../../../package.json';
import { best, remembered } from '../base/collections';
import { blobOf } from '../base/packed';
import type { Root } from '../files/roots';
import { cachePathFor, markUsed, UNUSED_MS, writeCacheFile } from '../index/cache/cache-file';
import { loadSqlite } from '../index/cache/database';
import type { IndexedFile } from '../index/corpus';
import { nameOf } from './chunk-texts';
import { type FileVectors, unpackVectors } from './vectors';

interface Stored {
  key: string;
  path: string;
  usedAt: number;
  vectors: FileVectors;
}

/** Enough that a switch of branches and back embeds nothing again. */
const VERSIONS_A_FILE = 3;
const SCHEMA =
  'PRAGMA page_size = 8192; CREATE TABLE vectors (key TEXT, path TEXT, used INTEGER, blob BLOB, checksum INTEGER)';

/** A new release may cut files differently. It then reads them again, and embeds only the chunks that are new. */
const keyOf = remembered((file: IndexedFile) => `${version} ${file.key} ${nameOf(file)}`);

/**
 * One workspace's vectors from one model. They have a database of their own: it takes far longer to fill than the
 * index does, so it must outlive a rebuild, and a start without semantic search should not have to load it.
 */
export class VectorStore {
  readonly path: string;
  private readonly byKey = new Map<string, Stored>();
  /** Newest first. */
  private readonly byPath = new Map<string, Stored[]>();
  private loadedStamp?: string;
  private isChanged = false;

  constructor(roots: Root[], fingerprint: string) {
    this.path = cachePathFor(roots, 'vectors', fingerprint);
  }

  has(file: IndexedFile): boolean {
    return this.byKey.has(keyOf(file));
  }

  /** Until an edit is embedded, the text before it stands in. */
  latest(file: IndexedFile): FileVectors | undefined {
    return (this.byKey.get(keyOf(file)) ?? this.byPath.get(file.path)?.[0])?.vectors;
  }

  versionsOf({ path }: IndexedFile): FileVectors[] {
    return this.byPath.get(path)?.map(({ vectors }) => vectors) ?? [];
  }

  add(file: IndexedFile, vectors: FileVectors): void {
    this.keep({ key: keyOf(file), path: file.path, usedAt: Date.now(), vectors });
    this.isChanged = true;
  }

  /** Adds what is on the disk, which another process may have written. What is damaged is embedded again. */
  async load(): Promise<void> {
    const stamp = await stampOf(this.path);
    if (stamp === this.loadedStamp) return;
    if (this.loadedStamp === undefined) await markUsed(this.path);
    this.loadedStamp = stamp;
    for (const [key, path, usedAt, blob, checksum] of await readRows(this.path).catch(() => [])) {
      const isTyped = typeof key === 'string' && typeof path === 'string' && typeof usedAt === 'number';
      if (
        isTyped &&
        !this.byKey.has(key) &&
        blob instanceof Uint8Array &&
        checksum === crc32(blob, crc32(key))
      )
        this.keep({ key, path, usedAt, vectors: unpackVectors(blob) });
    }
  }

  async save(files: IndexedFile[]): Promise<void> {
    if (!this.isChanged) return;
    this.isChanged = false;
    await this.load();
    const now = Date.now();
    for (const stored of files.map((file) => this.byKey.get(keyOf(file)))) if (stored) stored.usedAt = now;
    const rows = [...this.byKey.values()]
      .filter(({ usedAt }) => now - usedAt < UNUSED_MS)
      .map(({ key, path, usedAt, vectors }) => [
        key,
        path,
        usedAt,
        blobOf(vectors),
        crc32(blobOf(vectors), crc32(key)),
      ]);
    await writeCacheFile(this.path, await toDatabase(rows)).catch((error: unknown) => {
      this.isChanged = true;
      throw error;
    });
    this.loadedStamp = await stampOf(this.path);
  }

  private keep(stored: Stored): void {
    const all = [stored, ...(this.byPath.get(stored.path) ?? []).filter(({ key }) => key !== stored.key)];
    const versions = best(all, Infinity, ({ usedAt }) => usedAt);
    this.byKey.set(stored.key, stored);
    for (const { key } of versions.splice(VERSIONS_A_FILE)) this.byKey.delete(key);
    this.byPath.set(stored.path, versions);
  }
}

async function stampOf(path: string): Promise<string | undefined> {
  const stats = await stat(path).catch(() => undefined);
  return stats && `${stats.ino} ${stats.size}`;
}

async function readRows(path: string): Promise<SqlValue[][]> {
  const database = new (await loadSqlite()).Database(await readFile(path));
  try {
    return database.exec('SELECT * FROM vectors')[0]?.values ?? [];
  } finally {
    database.close();
  }
}

async function toDatabase(rows: SqlValue[][]): Promise<Uint8Array> {
  const database = new (await loadSqlite()).Database();
  try {
    const insert = database
      .run(`${SCHEMA}; PRAGMA journal_mode = OFF; BEGIN`)
      .prepare('INSERT INTO vectors VALUES (?, ?, ?, ?, ?)');
    for (const row of rows) insert.run(row);
    insert.free();
    return database.run('COMMIT').export();
  } finally {
    database.close();
  }
}
