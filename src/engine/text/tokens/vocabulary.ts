import { readFileSync } from 'node:fs';
import { assetPath } from '../../base/assets';
import { decodeUtf8, pack, unpack } from '../../base/packed';
import { countMerged } from './merge-count';

/** A tokenizer's vocabulary as a ready hash table, so that loading it is one read and no parsing. */
const VOCABULARY = { pattern: 'u8', slots: 'u32', offsets: 'u32', bytes: 'u8' } as const;
export const VOCABULARY_FILE = 'o200k_base.bin';
const SLOT_MASK = 2 ** 19 - 1;
const SHORT_PIECE_BYTES = 128;

export interface Vocabulary {
  /** By the tokenizer's pattern. */
  endOfPiece: (text: string, start: number) => number;
  tokensOfPiece: (text: string, start: number, end: number) => number;
}

function slotOf(bytes: Uint8Array, start: number, end: number): number {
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

export function loadVocabulary(): Vocabulary {
  const { pattern, slots, offsets, bytes } = unpack(VOCABULARY, readFileSync(assetPath(VOCABULARY_FILE)));
  const nextPiece = new RegExp(decodeUtf8(pattern), 'uy');
  const scratch = Buffer.alloc(SHORT_PIECE_BYTES);
  let piece = scratch;

  function rankOf(start: number, end: number): number {
    for (let slot = slotOf(piece, start, end); slots[slot] !== 0; slot = (slot + 1) & SLOT_MASK) {
      const rank = slots[slot]! - 1;
      let at = offsets[rank]!;
      if (offsets[rank + 1]! - at !== end - start) continue;
      let i = start;
      while (i < end && piece[i] === bytes[at++]) i++;
      if (i === end) return rank;
    }
    return -1;
  }

  /** Puts the piece's UTF-8 in `piece` and returns its length. Short ASCII, which is nearly all, allocates nothing. */
  function encode(text: string, start: number, end: number): number {
    if (end - start <= scratch.length) {
      let allBits = 0;
      for (let i = start; i < end; i++) allBits |= scratch[i - start] = text.charCodeAt(i);
      piece = scratch;
      if (allBits < 0x80) return end - start;
    }
    piece = Buffer.from(text.slice(start, end));
    return piece.length;
  }

  return {
    endOfPiece(text, start) {
      nextPiece.lastIndex = start;
      return nextPiece.test(text) ? nextPiece.lastIndex : text.length;
    },
    tokensOfPiece(text, start, end) {
      const length = encode(text, start, end);
      return length === 1 || rankOf(0, length) >= 0 ? 1 : countMerged(length, rankOf);
    },
  };
}
