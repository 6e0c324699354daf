/** A file's embeddings, quantised to a byte a dimension, and their likeness to a query. */
import { hash } from 'node:crypto';
import { pack, unpack, type Unpacked } from '../base/packed';
import type { ChunkText } from './chunk-texts';

const LAYOUT = {
  /** The first and last line of each chunk. */
  lines: 'u32',
  /** Two words for each chunk's text. */
  hashes: 'u32',
  /** A row for each chunk, and a last one for their mean. Times its scale, a row has a length of 1. */
  values: 'i8',
  scales: 'f32',
  /** A bit for each value of the chunks' rows, for the first, rough scan. */
  signs: 'u8',
} as const;

export type FileVectors = Unpacked<typeof LAYOUT>;

export const unpackVectors = (blob: Uint8Array): FileVectors => unpack(LAYOUT, blob);
export const chunkCount = ({ lines }: FileVectors) => lines.length / 2;

function rowOf({ values, scales }: FileVectors, row: number): Int8Array {
  const width = values.length / scales.length;
  return values.subarray(row * width, (row + 1) * width);
}

/** Embeds only the chunks that none of the `earlier` versions of the file had. */
export async function embedChunks(
  chunks: ChunkText[],
  earlier: FileVectors[],
  embed: (texts: string[]) => Promise<Float32Array[]>,
): Promise<FileVectors> {
  const known = new Map<string, Int8Array>();
  for (const vectors of earlier)
    for (let row = 0; row < chunkCount(vectors); row++)
      known.set(vectors.hashes.subarray(2 * row, 2 * row + 2).join(), rowOf(vectors, row));

  const hashes = chunks.map(({ text }) => {
    const digest = hash('sha1', text, 'buffer');
    return [digest.readUInt32LE(0), digest.readUInt32LE(4)];
  });
  const missing = new Map(chunks.map(({ text }, at) => [hashes[at]!.join(), text]));
  for (const key of missing.keys()) if (known.has(key)) missing.delete(key);
  const embedded = await embed([...missing.values()]);
  [...missing.keys()].forEach((key, at) => known.set(key, quantise(embedded[at]!)));

  const rows = hashes.map((words) => known.get(words.join())!);
  const lines = Uint32Array.from(chunks.flatMap((chunk) => chunk.lines));
  return unpackVectors(pack(LAYOUT, { lines, hashes: Uint32Array.from(hashes.flat()), ...tableOf(rows) }));
}

function tableOf(rows: Int8Array[]): Pick<FileVectors, 'values' | 'scales' | 'signs'> {
  const width = rows[0]?.length ?? 0;
  const signBytes = Math.ceil(width / 8);
  const values = new Int8Array((rows.length + 1) * width);
  const scales = new Float32Array(rows.length + 1);
  const signs = new Uint8Array(rows.length * signBytes);
  const total = new Float32Array(width);
  const put = (row: Int8Array, at: number) => {
    values.set(row, at * width);
    scales[at] = 1 / (Math.hypot(...row) || 1);
  };
  rows.forEach((row, at) => {
    put(row, at);
    for (let i = 0; i < width; i++) {
      total[i]! += row[i]! * scales[at]!;
      if (row[i]! > 0) signs[at * signBytes + (i >> 3)]! |= 1 << (i & 7);
    }
  });
  put(quantise(total), rows.length);
  return { values, scales, signs };
}

function quantise(vector: Float32Array): Int8Array {
  const peak = vector.reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1;
  return Int8Array.from(vector, (value) => Math.round((127 * value) / peak));
}

export function normalised(vector: ArrayLike<number>): Float32Array {
  const values = Float32Array.from(vector);
  const length = Math.hypot(...values) || 1;
  return values.map((value) => value / length);
}

export const dot = (a: Float32Array, b: Float32Array) =>
  a.reduce((total, value, i) => total + value * b[i]!, 0);

/** The cosine of a query, whose length is 1, and one row. The row after the last chunk's is the whole file. */
export function cosine({ values, scales }: FileVectors, row: number, query: Float32Array): number {
  const width = query.length;
  let total = 0;
  let i = 0;
  let at = row * width;
  // Four steps a turn, here and in the rough scan, save a third of the time.
  for (; i + 4 <= width; i += 4, at += 4)
    total +=
      query[i]! * values[at]! +
      query[i + 1]! * values[at + 1]! +
      (query[i + 2]! * values[at + 2]! + query[i + 3]! * values[at + 3]!);
  while (i < width) total += query[i++]! * values[at++]!;
  return total * scales[row]!;
}

/** One row as a query. */
export const vectorOf = (vectors: FileVectors, row: number) => normalised(rowOf(vectors, row));

/**
 * Rates a file by the signs of its best chunk, to choose the few whose cosines are worth working out. A table gives
 * the query's product with each byte of signs, so a chunk costs an eighth of the steps.
 */
export function roughRater(query: Float32Array): (vectors: FileVectors) => number {
  const bytes = Math.ceil(query.length / 8);
  const table = new Int16Array(bytes * 256);
  for (let at = 0; at < table.length; at++) {
    const lowest = 31 - Math.clz32(at & -at & 255);
    if (lowest >= 0)
      table[at] = table[at & (at - 1)]! + Math.round(4096 * (query[(at >> 8) * 8 + lowest] ?? 0));
  }
  return ({ signs }) => bestProduct(table, signs);
}

function bestProduct(table: Int16Array, signs: Uint8Array): number {
  const size = table.length;
  let most = -(2 ** 30);
  for (let at = 0; at < signs.length;) {
    let total = 0;
    let offset = 0;
    for (; offset + 1024 <= size; offset += 1024, at += 4)
      total +=
        table[offset + signs[at]!]! +
        table[offset + 256 + signs[at + 1]!]! +
        table[offset + 512 + signs[at + 2]!]! +
        table[offset + 768 + signs[at + 3]!]!;
    for (; offset < size; offset += 256) total += table[offset + signs[at++]!]!;
    if (total > most) most = total;
  }
  return most;
}
