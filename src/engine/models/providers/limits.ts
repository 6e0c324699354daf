/** How much a model may read and write in one request. */
import { sum } from '../../base/collections';
import { countTokens } from '../../text/tokens/count';
import type { Model } from '../models';

const REPLY_TOKENS = 8000;
/** Reasoning counts against the reply's limit, and OpenAI advises at least 25,000 tokens for both. */
const REASONED_REPLY_TOKENS = 32_000;
/** Those that reason unasked. Older ones may refuse so high a limit. */
const REASONS = /^(o\d|gpt-[5-9](?!.*chat)|claude-[a-z]+-[5-9]|gemini-(2\.5|[3-9]))/;
const MARKS_A_MESSAGE = 20;
/** No server's default window is smaller. */
const SMALLEST_WINDOW = 2048;
/** Tokenizers differ, but a count this far below Pith's is of another text. */
const LEAST_SHARE = 0.75;

/** In o200k_base. */
export const tokensOfMessages = (texts: string[]) =>
  sum(texts, (text) => countTokens(text) + MARKS_A_MESSAGE);

/** The reply gets `most` if the caps leave room for it, and nothing is sent with less than `least`. */
export function replyTokensFor(model: Model, inputTokens: number, chosen?: number) {
  const left = (model.contextWindow ?? Infinity) - inputTokens;
  const within = (tokens: number) => (left > 0 ? Math.min(tokens, left) : tokens);
  return {
    least: within(chosen ?? REPLY_TOKENS),
    most: within(chosen ?? (REASONS.test(model.id) ? REASONED_REPLY_TOKENS : REPLY_TOKENS)),
  };
}

/** What a question may take of the model's window, which holds the reply too. */
export function inputRoomOf({ contextWindow = Infinity }: Model): number {
  return Math.floor(contextWindow - Math.min(REPLY_TOKENS, contextWindow / 4));
}

/**
 * Ollama drops whole messages, or the start of the last, and the only sign is its count of what it read.
 * It cuts to half of its window, and older versions to just the window, which is a power of two.
 */
export function wasTruncated(sentTokens: number, readTokens: number): boolean {
  if (sentTokens <= SMALLEST_WINDOW) return false;
  const fillsWindow = [readTokens, readTokens + 1].some((tokens) => Number.isInteger(Math.log2(tokens)));
  return readTokens < LEAST_SHARE * sentTokens || fillsWindow;
}
