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
  const source = blob.byteOffset % 4 === 0 ? blob : new Uint8Array(blob);
  const buffer = source.buffer as ArrayBuffer;
  const names = Object.keys(layout);
  const lengths = new Uint32Array(buffer, source.byteOffset, names.length);
  const arrays: Record<string, Arrays[keyof Arrays]> = {};
  let offset = source.byteOffset + names.length * 4;
  names.forEach((name, index) => {
    const array = new ARRAY_TYPES[layout[name]!](buffer, offset, lengths[index]);
    arrays[name] = array;
    offset += aligned(array.byteLength);
  });
  return arrays as Unpacked<L>;
}

export function decodeUtf8(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength).toString();
}

/** The blob that `unpack` made these arrays from. It must have had a buffer to itself. */
export function blobOf(arrays: Record<string, Arrays[keyof Arrays]>): Uint8Array {
  return new Uint8Array(Object.values(arrays)[0]!.buffer);
}
