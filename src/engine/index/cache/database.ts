import { readFile } from 'node:fs/promises';
import type { Database, SqlJsStatic, SqlValue } from 'sql.js';
import { assetPath } from '../../base/assets';
import { checksumOf, sizeOf, type Tables } from './tables';

const PAGE_BYTES = 32_768;
const SCHEMA = `
  PRAGMA page_size = ${PAGE_BYTES};
  CREATE TABLE contents (key TEXT, analysis BLOB, parsed BLOB);
  CREATE TABLE files (path TEXT, stamp TEXT, key TEXT, skipped TEXT);
  CREATE TABLE logs (prefix TEXT, head TEXT, commits BLOB);
  CREATE TABLE seal (version TEXT, checksum INTEGER);
`;

/** Tables, with the checksum that vouches for them. */
export interface Sealed {
  tables: Tables;
  checksum: number;
}

let sqlite: Promise<SqlJsStatic> | undefined;

export function loadSqlite(): Promise<SqlJsStatic> {
  return (sqlite ??= Promise.all([import('sql.js'), readFile(assetPath('sql-wasm.wasm'))]).then(
    ([sql, wasm]) => sql.default({ wasmBinary: new Uint8Array(wasm).buffer }),
  ));
}

export async function toDatabase({ tables, checksum }: Sealed, version: string): Promise<Uint8Array> {
  const database = emptyDatabase(await loadSqlite(), tables);
  try {
    database.run('PRAGMA journal_mode = OFF; BEGIN');
    for (const [name, rows] of Object.entries({ ...tables, seal: [[version, checksum]] }))
      insert(database, name, rows);
    database.run('COMMIT');
    return database.export();
  } finally {
    database.close();
  }
}

/** With room for `tables`: sql.js would otherwise copy the whole file each time it grew by an eighth. */
function emptyDatabase({ Database }: SqlJsStatic, tables: Tables): Database {
  const template = new Database().run(SCHEMA);
  const schema = template.export();
  template.close();
  // A Buffer, since sql.js would copy any other array.
  const room = Buffer.alloc(schema.length + PAGE_BYTES * Math.ceil((1.3 * sizeOf(tables)) / PAGE_BYTES));
  room.set(schema);
  return new Database(room);
}

/** Throws unless `bytes` is a whole index of this version. */
export async function fromDatabase(bytes: Uint8Array, version: string): Promise<Sealed> {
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
    return { tables, checksum };
  } finally {
    database.close();
  }
}

function insert(database: Database, table: string, rows: SqlValue[][]): void {
  if (!rows[0]) return;
  const statement = database.prepare(`INSERT INTO ${table} VALUES (${rows[0].map(() => '?').join()})`);
  for (const row of rows) statement.run(row);
  statement.free();
}
