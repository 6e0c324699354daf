/**
 * Zeroed arrays for the length of a query, cut from shared slabs: a buffer of its own costs more than most of them take
 * to fill. One that is kept for longer keeps its whole slab.
 */
const SLAB_BYTES = 2 ** 16;

let slab = new ArrayBuffer(0);
let used = 0;

/** The offset of so many free bytes in `slab`, which may be a new one. */
function reserve(bytes: number): number {
  if (used + bytes > slab.byteLength) {
    slab = new ArrayBuffer(Math.max(SLAB_BYTES, bytes));
    used = 0;
  }
  const offset = used;
  used += (bytes + 7) & ~7;
  return offset;
}

export function int32s(length: number): Int32Array {
  const offset = reserve(4 * length);
  return new Int32Array(slab, offset, length);
}

export function float32s(length: number): Float32Array {
  const offset = reserve(4 * length);
  return new Float32Array(slab, offset, length);
}

export function float64s(length: number): Float64Array {
  const offset = reserve(8 * length);
  return new Float64Array(slab, offset, length);
}
