import { createTermReader, type TermReader, type TermStream } from './term-reader';
import { hashTerm, termsOfText } from './terms';

const MAX_UINT16 = 0xffff;
const MAX_READER_BYTES = 64 * 2 ** 20;

let reader: TermReader | undefined;

export function readTermStream(text: string): TermStream {
  reader ??= createTermReader() ?? { read: readPlainly, bytesHeld: () => 0 };
  const stream = reader.read(text);
  if (reader.bytesHeld() > MAX_READER_BYTES) reader = undefined;
  return stream;
}

/** The definition of a term stream, which the fast reader is tested against. */
export function readPlainly(text: string): TermStream {
  const indexes = new Map<number, number>();
  const counts: number[] = [];
  const stream: number[] = [];
  const lines = text === '' ? [] : text.replace(/\n$/, '').split('\n');
  const lineEnds = Uint32Array.from(lines, (line) => {
    for (const hash of termsOfText(line).map(hashTerm)) {
      if (!indexes.has(hash)) indexes.set(hash, indexes.size);
      const index = indexes.get(hash)!;
      counts[index] = Math.min(MAX_UINT16, (counts[index] ?? 0) + 1);
      if (index <= MAX_UINT16 && stream.length < text.length) stream.push(index);
    }
    return stream.length;
  });
  return {
    terms: Uint32Array.from(indexes.keys()),
    counts: Uint16Array.from(counts),
    stream: Uint16Array.from(stream),
    lineEnds,
  };
}
