/** Drives assembly/pieces.ts, which cuts a text into pieces and remembers the count of each. */
import { instantiate, type WithMemory } from '../../base/wasm';
import type { Vocabulary } from './vocabulary';

export interface Counter {
  count(text: string): number;
  bytesHeld(): number;
}

interface Exports extends WithMemory {
  reserve(characters: number): number;
  count(): number;
}

export function createCounter(vocabulary: Vocabulary): Counter {
  const { endOfPiece, tokensOfPiece } = vocabulary;
  let current = '';
  const wasm = instantiate('pieces', {
    tokensOfPiece: (start: number, end: number) => tokensOfPiece(current, start, end),
    endByPattern: (start: number) => endOfPiece(current, start),
  }) as Exports | undefined;
  if (!wasm) return { count: (text) => countPlainly(vocabulary, text), bytesHeld: () => 0 };
  return {
    count(text) {
      const start = wasm.reserve(text.length);
      Buffer.from(wasm.memory.buffer, start, 2 * text.length).write(text, 'utf16le');
      current = text;
      const count = wasm.count();
      current = '';
      return count;
    },
    bytesHeld: () => wasm.memory.buffer.byteLength,
  };
}

function countPlainly({ endOfPiece, tokensOfPiece }: Vocabulary, text: string): number {
  let count = 0;
  for (let start = 0; start < text.length;)
    count += tokensOfPiece(text, start, (start = endOfPiece(text, start)));
  return count;
}
