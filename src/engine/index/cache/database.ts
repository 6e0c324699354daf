import { readFile } from 'node:fs/promises';
import { crc32 } from 'node:zlib';
import type { Database, SqlJsStatic } from 'sql.js';
import { assetPath } from '../../base/assets';
import { type Bundle, bundlesOf, rowsIn } from './bundles';
import { sizeOf, type Tables } from './tables';

const PAGE_BYTES = 32_768;
const SCHEMA = `
  PRAGMA page_size = ${PAGE_BYTES};
  CREATE TABLE bundles (name TEXT, rows BLOB, blobs BLOB);
  CREATE TABLE seal (version TEXT, checksum INTEGER);
`;

let sqlite: Promise<SqlJsStatic> | undefined;

export function loadSqlite(): Promise<SqlJsStatic> {
  return (sqlite ??= Promise.all([import('sql.js'), readFile(assetPath('sql-wasm.wasm'))]).then(
    ([sql, wasm]) => sql.default({ wasmBinary: new Uint8Array(wasm).buffer }),
  ));
}

const checksumWith = (checksum: number, bundle: Bundle) =>
  bundle.reduce((total, part) => (part.length > 0 ? crc32(part, total) : total), checksum);

/** The checksum vouches for the tables. */
export async function toDatabase(
  tables: Tables,
  version: string,
): Promise<{ bytes: Uint8Array; checksum: number }> {
  const database = emptyDatabase(await loadSqlite(), tables);
  try {
    database.run('PRAGMA journal_mode = OFF; BEGIN');
    let checksum = 0;
    for (const bundle of bundlesOf(tables)) {
      database.run('INSERT INTO bundles VALUES (?, ?, ?)', bundle);
      checksum = checksumWith(checksum, bundle);
    }
    database.run('INSERT INTO seal VALUES (?, ?)', [version, checksum]).run('COMMIT');
    return { bytes: database.export(), checksum };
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
  const room = Buffer.alloc(schema.length + PAGE_BYTES * Math.ceil((1.1 * sizeOf(tables)) / PAGE_BYTES));
  room.set(schema);
  return new Database(room);
}

/** Throws unless `bytes` is a whole index of this version. */
export async function fromDatabase(
  bytes: Uint8Array,
  version: string,
): Promise<{ tables: Tables; checksum: number }> {
  const database = new (await loadSqlite()).Database(bytes);
  try {
    const select = (table: string) => database.exec(`SELECT * FROM ${table}`)[0]?.values ?? [];
    const [storedVersion, checksum] = select('seal')[0] ?? [];
    if (storedVersion !== version) throw new Error('another version wrote it');
    const bundles = select('bundles') as Bundle[];
    // SQLite does not notice damage inside a blob. The checksum also vouches for the cast above.
    if (checksum !== bundles.reduce(checksumWith, 0)) throw new Error('its checksum is wrong');
    return { tables: rowsIn(bundles), checksum };
  } finally {
    database.close();
  }
}
