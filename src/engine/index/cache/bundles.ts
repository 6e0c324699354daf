/**
 * Many rows as one of the database's, since sql.js takes far longer over a row than over its bytes. What is read back
 * points into the bundle, and copies nothing.
 */
import { decodeUtf8 } from '../../base/packed';
import { type Row, sizeOfRow, type Tables } from './tables';

/** The rows are JSON, in which a blob is its length. */
export type Bundle = [name: keyof Tables, rows: Uint8Array, blobs: Uint8Array];

/** A bundle stays in memory for as long as one of its blobs is in use. */
const BUNDLE_BYTES = 2 ** 18;

export function* bundlesOf(tables: Tables): Generator<Bundle> {
  for (const name of Object.keys(tables) as (keyof Tables)[]) {
    const rows: Row[] = tables[name];
    for (let start = 0, end = 0; start < rows.length; start = end) {
      for (let size = 0; end < rows.length && size < BUNDLE_BYTES; end++) size += sizeOfRow(rows[end]!);
      const some = rows.slice(start, end);
      const plain = some.map((row) => row.map((it) => (it instanceof Uint8Array ? it.length : it)));
      const blobs = some.flatMap((row) => row.filter((it) => it instanceof Uint8Array));
      yield [name, Buffer.from(JSON.stringify(plain)), Buffer.concat(blobs)];
    }
  }
}

export function rowsIn(bundles: Bundle[]): Tables {
  const tables: Record<keyof Tables, Row[]> = { contents: [], files: [], logs: [] };
  for (const [name, text, blobs] of bundles) {
    let offset = 0;
    for (const row of JSON.parse(decodeUtf8(text)) as (string | number | null)[][])
      tables[name].push(
        row.map((it) => (typeof it === 'number' ? blobs.subarray(offset, (offset += it)) : it)),
      );
  }
  return tables as Tables;
}
