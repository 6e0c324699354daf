import { readFile } from 'node:fs/promises';
import { crc32 } from 'node:zlib';
import type { Database, SqlJsStatic, SqlValue } from 'sql.js';
import { assetPath } from '../../base/assets';
import { sum } from '../../base/collections';
import { blobOf } from '../../base/packed';
import { unpackAnalysis, unpackParsed } from '../analysis';
import { type Content, contentsOf, emptyState, type IndexState } from '../index-state';

const PAGE_BYTES = 32_768;
const SCHEMA = `
  PRAGMA page_size = ${PAGE_BYTES};
  CREATE TABLE contents (key TEXT, analysis BLOB, parsed BLOB);
  CREATE TABLE files (path TEXT, stamp TEXT, key TEXT, skipped TEXT);
  CREATE TABLE logs (prefix TEXT, head TEXT, commits BLOB);
  CREATE TABLE seal (version TEXT, checksum INTEGER);
`;

type ContentRow = [key: string, analysis: Uint8Array, parsed: Uint8Array | null];
type FileRow = [path: string, stamp: string, key: string | null, skipped: string | null];
type LogRow = [prefix: string, head: string, commits: Uint8Array];
interface Tables {
  contents: ContentRow[];
  files: FileRow[];
  logs: LogRow[];
}

let sqlite: Promise<SqlJsStatic> | undefined;

export function loadSqlite(): Promise<SqlJsStatic> {
  return (sqlite ??= Promise.all([import('sql.js'), readFile(assetPath('sql-wasm.wasm'))]).then(
    ([sql, wasm]) => sql.default({ wasmBinary: new Uint8Array(wasm).buffer }),
  ));
}

export async function toDatabase(state: IndexState, version: string): Promise<Uint8Array> {
  const tables: Tables = {
    contents: [...contentsOf(state).values()].map(({ key, analysis, parsed }) => [
      key,
      blobOf(analysis),
      parsed ? blobOf(parsed) : null,
    ]),
    files: [...state.files].map(([path, { stamp, content, skipped }]) => [
      path,
      stamp,
      content?.key ?? null,
      skipped ?? null,
    ]),
    logs: [...state.logs].map(([prefix, { head, blob }]) => [prefix, head, blob]),
  };
  const database = emptyDatabase(await loadSqlite(), tables);
  try {
    database.run('PRAGMA journal_mode = OFF; BEGIN');
    for (const [name, rows] of Object.entries({ ...tables, seal: [[version, checksumOf(tables)]] }))
      insert(database, name, rows);
    database.run('COMMIT');
    return database.export();
  } finally {
    database.close();
  }
}

/** With room for `tables`: sql.js would otherwise copy the whole file each time it grew by an eighth. */
function emptyDatabase({ Database }: SqlJsStatic, { contents, files, logs }: Tables): Database {
  const template = new Database().run(SCHEMA);
  const schema = template.export();
  template.close();
  const size = sum([...contents, ...files, ...logs].flat(), (value) => value?.length ?? 0);
  const room = new Uint8Array(schema.length + PAGE_BYTES * Math.ceil((1.3 * size) / PAGE_BYTES));
  room.set(schema);
  return new Database(room);
}

/** Throws unless `bytes` is a whole index of this version. */
export async function fromDatabase(bytes: Uint8Array, version: string): Promise<IndexState> {
  const database = new (await loadSqlite()).Database(bytes);
  try {
    const select = (table: string) => database.exec(`SELECT * FROM ${table}`)[0]?.values ?? [];
    const [storedVersion, checksum] = select('seal')[0] ?? [];
    if (storedVersion !== version) throw new Error('another version wrote it');
    const tables = {
      contents: select('contents'),
      files: select('files'),
      logs: select('logs'),
    } as Tables;
    // SQLite does not notice damage inside a blob. The checksum also vouches for the cast above.
    if (checksum !== checksumOf(tables)) throw new Error('its checksum is wrong');
    return stateOf(tables);
  } finally {
    database.close();
  }
}

function stateOf(tables: Tables): IndexState {
  const contents = new Map<string | null, Content>();
  for (const [key, analysis, parsed] of tables.contents) {
    contents.set(key, {
      key,
      analysis: unpackAnalysis(analysis),
      parsed: parsed ? unpackParsed(parsed) : undefined,
    });
  }
  const state = emptyState();
  for (const [path, stamp, key, skipped] of tables.files) {
    state.files.set(path, skipped === null ? { stamp, content: contents.get(key)! } : { stamp, skipped });
  }
  for (const [prefix, head, blob] of tables.logs) state.logs.set(prefix, { head, blob });
  return state;
}

function insert(database: Database, table: string, rows: SqlValue[][]): void {
  if (!rows[0]) return;
  const statement = database.prepare(`INSERT INTO ${table} VALUES (${rows[0].map(() => '?').join()})`);
  for (const row of rows) statement.run(row);
  statement.free();
}

function checksumOf({ contents, files, logs }: Tables): number {
  let checksum = crc32(files.join());
  for (const row of [...contents, ...logs])
    for (const value of row) if (value?.length) checksum = crc32(value, checksum);
  return checksum;
}
