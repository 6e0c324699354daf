import { instantiate, type WithMemory } from '../../base/wasm';
import { loadVocabulary, type Vocabulary } from './vocabulary';

const MAX_COUNTER_BYTES = 8 * 2 ** 20;
const SAFE_CHARACTERS = 100_000;
const CHARACTERS_PER_TOKEN = 4;

/** Of assembly/pieces.ts. */
interface Exports extends WithMemory {
  reserve(characters: number): number;
  count(): number;
}

let vocabulary: Vocabulary | undefined;
let counter: Exports | undefined;
/** What the counter is at work on. */
let current = '';

/**
 * The o200k_base tokens in `text`: js-tiktoken's count, from its pattern and ranks, which the build prepares.
 * Special tokens such as <|endoftext|> count as the plain text that they are.
 */
export function countTokens(text: string): number {
  try {
    return countWhole(text);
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

function countWhole(text: string): number {
  const wasm = (counter ??= createCounter((vocabulary ??= loadVocabulary())));
  const start = wasm.reserve(text.length);
  Buffer.from(wasm.memory.buffer, start, 2 * text.length).write((current = text), 'utf16le');
  try {
    return wasm.count();
  } finally {
    current = '';
    if (wasm.memory.buffer.byteLength > MAX_COUNTER_BYTES) counter = undefined;
  }
}

function createCounter({ nextPiece, tokensOfPiece }: Vocabulary): Exports {
  return instantiate('pieces', {
    tokensOfPiece: (start: number, end: number) => tokensOfPiece(current, start, end),
    endByPattern(start: number) {
      nextPiece.lastIndex = start;
      return nextPiece.test(current) ? nextPiece.lastIndex : current.length;
    },
  }) as Exports;
}
