import { type Counter, createCounter } from './piece-counter';
import { loadVocabulary, type Vocabulary } from './vocabulary';

const MAX_COUNTER_BYTES = 8 * 2 ** 20;
const SAFE_CHARACTERS = 100_000;
const CHARACTERS_PER_TOKEN = 4;

let vocabulary: Vocabulary | undefined;
let counter: Counter | undefined;

/**
 * The o200k_base tokens in `text`: js-tiktoken's count, from its pattern and ranks, which the build prepares.
 * Special tokens such as <|endoftext|> count as the plain text that they are.
 */
export function countTokens(text: string): number {
  if (!counter || counter.bytesHeld() > MAX_COUNTER_BYTES)
    counter = createCounter((vocabulary ??= loadVocabulary()));
  try {
    return counter.count(text);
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
