/** Drives assembly/term-stream.ts, which the build compiles to WebAssembly. */
import { instantiate, type WithMemory } from '../base/wasm';
import { IRREGULAR_STEMS } from './stem';
import { hashTerm, STOP_WORDS, termsOfText } from './terms';

/** A file's terms, each once, and the order in which they occur. */
export interface TermStream {
  /** Hashes, in order of first occurrence. */
  terms: Uint32Array;
  counts: Uint16Array;
  /** An index into `terms` for each occurrence. Terms past the 65,536th are counted but have no place here. */
  stream: Uint16Array;
  /** For each line, where its occurrences end in `stream`. */
  lineEnds: Uint32Array;
}

export interface TermReader {
  read(text: string): TermStream;
  /** It remembers every word, and frees nothing. */
  bytesHeld(): number;
}

interface Exports extends WithMemory {
  reserve(bytes: number): number;
  read(end: number, maxStreamLength: number): void;
  addTerm(hash: number): void;
  addStopWord(start: number, end: number): void;
  addIrregularStem(start: number, end: number, hash: number): void;
}

/** Undefined where the WebAssembly cannot run. */
export function createTermReader(): TermReader | undefined {
  let result: TermStream;
  const host = {
    splitUnicode(start: number, end: number) {
      const run = Buffer.from(wasm.memory.buffer, start, end - start).toString();
      for (const term of termsOfText(run)) wasm.addTerm(hashTerm(term));
    },
    finish(...[terms, counts, termCount, stream, streamLength, lineEnds, lineCount]: number[]) {
      const { buffer } = wasm.memory;
      result = {
        terms: new Uint32Array(buffer, terms, termCount).slice(),
        counts: new Uint16Array(buffer, counts, termCount).slice(),
        stream: new Uint16Array(buffer, stream, streamLength).slice(),
        lineEnds: new Uint32Array(buffer, lineEnds, lineCount).slice(),
      };
    },
  };
  const wasm = instantiate('term-stream', host) as Exports;
  if (!wasm) return undefined;

  function write(text: string): [start: number, end: number] {
    const length = Buffer.byteLength(text);
    const start = wasm.reserve(length + 1);
    const bytes = Buffer.from(wasm.memory.buffer, start, length + 1);
    bytes.write(text, length === text.length ? 'latin1' : 'utf8');
    bytes[length] = '\n'.charCodeAt(0);
    return [start, start + length];
  }

  for (const word of STOP_WORDS) wasm.addStopWord(...write(word));
  for (const [base, term] of IRREGULAR_STEMS) wasm.addIrregularStem(...write(base), hashTerm(term));
  return {
    read(text) {
      const [, end] = write(text);
      wasm.read(text === '' || text.endsWith('\n') ? end : end + 1, text.length);
      return result;
    },
    bytesHeld: () => wasm.memory.buffer.byteLength,
  };
}
