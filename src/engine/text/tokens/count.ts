import { readFileSync } from 'node:fs';
import { assetPath } from '../../base/assets';
import { decodeUtf8, unpack } from '../../base/packed';
import { endOfAsciiPiece } from './ascii-pieces';
import { countMerged } from './merge-count';
import { SLOT_MASK, slotOf, VOCABULARY, VOCABULARY_FILE } from './vocabulary';

const MEMO_ENTRIES = 50_000;
const MEMO_PIECE_BYTES = 128;
const SAFE_CHARACTERS = 100_000;
const CHARACTERS_PER_TOKEN = 4;

let counter: ((text: string) => number) | undefined;

/**
 * The o200k_base tokens in `text`: js-tiktoken's count, from its pattern and ranks, which the build prepares.
 * Special tokens such as <|endoftext|> count as the plain text that they are.
 */
export function countTokens(text: string): number {
  counter ??= loadCounter();
  try {
    return counter(text);
  } catch (error) {
    // An unbroken run of millions of characters overflows the pattern's stack. Cutting it may add a token.
    if (!(error instanceof RangeError) || text.length < SAFE_CHARACTERS) throw error;
    const half = text.length >> 1;
    return countTokens(text.slice(0, half)) + countTokens(text.slice(half));
  }
}

/** A rough count, for text that has not been counted yet. */
export function estimateTokens(characters: number): number {
  return Math.ceil(characters / CHARACTERS_PER_TOKEN);
}

function loadCounter(): (text: string) => number {
  const { pattern, slots, offsets, bytes } = unpack(VOCABULARY, readFileSync(assetPath(VOCABULARY_FILE)));
  const nextPiece = new RegExp(decodeUtf8(pattern), 'uy');
  const memo = new Map<string, number>();
  const scratch = Buffer.alloc(MEMO_PIECE_BYTES);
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

  function countPiece(length: number): number {
    if (length === 1 || rankOf(0, length) >= 0) return 1;
    if (length > MEMO_PIECE_BYTES) return countMerged(length, rankOf);
    const key = piece.toString('latin1', 0, length);
    let count = memo.get(key);
    if (count === undefined) {
      if (memo.size >= MEMO_ENTRIES) memo.clear();
      memo.set(key, (count = countMerged(length, rankOf)));
    }
    return count;
  }

  return (text) => {
    let count = 0;
    for (let start = 0, end; start < text.length; start = end) {
      end = endOfAsciiPiece(text, start);
      if (end < 0) {
        nextPiece.lastIndex = start;
        end = nextPiece.test(text) ? nextPiece.lastIndex : text.length;
      }
      count += countPiece(encode(text, start, end));
    }
    return count;
  };
}
