/** Several typed arrays in one blob, read back as views with no copying. */

const ARRAY_TYPES = { u8: Uint8Array, u16: Uint16Array, u32: Uint32Array, i8: Int8Array, f32: Float32Array };

interface Arrays {
  u8: Uint8Array;
  u16: Uint16Array;
  u32: Uint32Array;
  i8: Int8Array;
  f32: Float32Array;
}

type Layout = Record<string, keyof Arrays>;
export type Unpacked<L extends Layout> = { [Name in keyof L]: Arrays[L[Name]] };

const aligned = (bytes: number) => Math.ceil(bytes / 4) * 4;

export function pack<L extends Layout>(layout: L, arrays: Unpacked<L>): Uint8Array<ArrayBuffer> {
  const parts = Object.keys(layout).map((name) => arrays[name]!);
  let offset = parts.length * 4;
  const blob = new Uint8Array(parts.reduce((size, part) => size + aligned(part.byteLength), offset));
  new Uint32Array(blob.buffer, 0, parts.length).set(parts.map((part) => part.length));
  for (const part of parts) {
    blob.set(new Uint8Array(part.buffer, part.byteOffset, part.byteLength), offset);
    offset += aligned(part.byteLength);
  }
  return blob;
}

export function unpack<L extends Layout>(layout: L, blob: Uint8Array): Unpacked<L> {
  const { buffer, byteOffset } = blob.byteOffset % 4 === 0 ? blob : new Uint8Array(blob);
  const names = Object.keys(layout);
  const lengths = new Uint32Array(buffer, byteOffset, names.length);
  const arrays: Record<string, Arrays[keyof Arrays]> = {};
  let offset = byteOffset + names.length * 4;
  for (let index = 0; index < names.length; index++) {
    const name = names[index]!;
    const array = new ARRAY_TYPES[layout[name]!](buffer as ArrayBuffer, offset, lengths[index]);
    arrays[name] = array;
    offset += aligned(array.byteLength);
  }
  return arrays as Unpacked<L>;
}

export function decodeUtf8(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength).toString();
}

/** The blob that `unpack` made these arrays from. */
export function blobOf(arrays: Record<string, Arrays[keyof Arrays]>): Uint8Array {
  const parts = Object.values(arrays);
  const [first, last] = [parts[0]!, parts.at(-1)!];
  const start = first.byteOffset - 4 * parts.length;
  return new Uint8Array(first.buffer, start, last.byteOffset + aligned(last.byteLength) - start);
}
