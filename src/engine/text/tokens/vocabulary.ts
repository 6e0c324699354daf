import { pack } from '../../base/packed';

/** A tokenizer's vocabulary as a ready hash table, so that loading it is one read and no parsing. */
export const VOCABULARY = { pattern: 'u8', slots: 'u32', offsets: 'u32', bytes: 'u8' } as const;
export const VOCABULARY_FILE = 'o200k_base.bin';
export const SLOT_MASK = 2 ** 19 - 1;

export function slotOf(bytes: Uint8Array, start: number, end: number): number {
  let hash = 0x811c9dc5;
  for (let i = start; i < end; i++) hash = Math.imul(hash ^ bytes[i]!, 0x01000193);
  return (hash ^ (hash >>> 15)) & SLOT_MASK;
}

/** `tokens` are in rank order. A slot holds a rank plus one, and 0 when it is free. */
export function packVocabulary(pattern: string, tokens: Uint8Array[]): Uint8Array {
  const slots = new Uint32Array(SLOT_MASK + 1);
  const offsets = new Uint32Array(tokens.length + 1);
  tokens.forEach((token, rank) => {
    offsets[rank + 1] = offsets[rank]! + token.length;
    let slot = slotOf(token, 0, token.length);
    while (slots[slot] !== 0) slot = (slot + 1) & SLOT_MASK;
    slots[slot] = rank + 1;
  });
  return pack(VOCABULARY, { pattern: Buffer.from(pattern), slots, offsets, bytes: Buffer.concat(tokens) });
}
