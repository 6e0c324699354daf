import { hashTerm, termsOfWord, WORD } from './terms';

/** A file's terms, each once, and the order in which they occur. */
interface TermStream {
  /** Hashes, in order of first occurrence. */
  terms: Uint32Array;
  counts: Uint16Array;
  /** An index into `terms` for each occurrence. Terms past the 65,536th are counted but have no place here. */
  stream: Uint16Array;
  /** For each line, where its occurrences end in `stream`. */
  lineEnds: Uint32Array;
}

const MAX_UINT16 = 0xffff;
const NEWLINE = 10;
const NINE = 57;

const IS_WORD = 1;
const IS_NOT_WORD = 2;
const characterClasses = new Uint8Array(0x10000);
const classOf = (code: number) => (String.fromCharCode(code).match(WORD) ? IS_WORD : IS_NOT_WORD);
for (let code = 0; code < 0x80; code++) characterClasses[code] = classOf(code);

// Code repeats its words, so each is split and stemmed once per thread and then found by a 64-bit hash of its
// characters. A slot is four numbers: the two halves of the hash, and a range of `wordTerms`.
const SLOT_MASK = 2 ** 18 - 1;
const MAX_WORDS = SLOT_MASK * 0.7;
const slots = new Int32Array((SLOT_MASK + 1) * 4);
const termIds = new Map<number, number>();
let wordCount = 0;
let wordTerms: Int32Array = new Int32Array(0x10000);
let wordTermCount = 1;
/** By term id: its hash, and its index in the current file plus one, or 0. */
let termHashes: Int32Array = new Int32Array(0x4000);
let indexInFile: Int32Array = new Int32Array(0x4000);
/** By index in the current file. */
let ids: Int32Array = new Int32Array(0x4000);
let counts: Int32Array = new Int32Array(0x4000);

/** The current file, which ends in a line break here, and how far it has been read. */
let codes = new Uint16Array(0);
let stream = new Uint16Array(0);
let lineEnds = new Uint32Array(0);
const read = { at: 0, wordEnd: 0, position: 0, lines: 0, terms: 0 };

export function readTermStream(text: string): TermStream {
  if (termIds.size > MAX_WORDS) {
    forgetWords();
    termIds.clear();
  }
  load(text);
  const end = text.length + Number(text !== '' && !text.endsWith('\n'));
  while (read.at < end) {
    const slot = readKnownWords(end, text.length);
    if (slot >= 0) learnWord(text.slice(read.at, read.wordEnd), slot);
  }
  return takeResult();
}

function load(text: string): void {
  // A huge file's buffers are not kept for the small ones after it.
  if (codes.length <= text.length || codes.length > 0x100000 + text.length) {
    codes = new Uint16Array(Math.max(0x40000, text.length + 1));
    stream = new Uint16Array(codes.length);
    lineEnds = new Uint32Array(codes.length);
  }
  Buffer.from(codes.buffer).write(text, 'utf16le');
  codes[text.length] = NEWLINE;
  if (Buffer.byteLength(text) > text.length) classify(text.length);
  read.at = read.position = read.lines = read.terms = 0;
}

function classify(length: number): void {
  for (let i = 0; i < length; i++) characterClasses[codes[i]!] ||= classOf(codes[i]!);
}

/**
 * Reads to the end of a line, or stops before a new word and returns the slot for it. This is the hottest code of the
 * first pass. It calls nothing and sees only typed arrays, so V8 compiles it once and keeps it.
 */
function readKnownWords(end: number, maxPosition: number): number {
  let { at, position, terms } = read;
  let newSlot = -1;
  while (at < end) {
    let code = codes[at]!;
    if (characterClasses[code] !== IS_WORD) {
      at++;
      if (code !== NEWLINE) continue;
      lineEnds[read.lines++] = position;
      break;
    }
    const start = at;
    let low = 0x1505;
    let high = 0x27d4eb2f;
    let highest = 0;
    do {
      low = Math.imul(low ^ code, 0x01000193);
      high = (Math.imul(high, 0x2c1b3c6d) + code) | 0;
      highest = Math.max(highest, code);
      code = codes[++at]!;
    } while (characterClasses[code] === IS_WORD);
    const length = at - start;
    // Neither a letter alone nor a number that is data has a term. Tables of numbers would fill the slots.
    if (highest <= NINE ? length < 3 || length > 4 : length === 1 && highest < 0x80) continue;

    let slot = ((low ^ (low >>> 15)) & SLOT_MASK) * 4;
    while (slots[slot + 2] !== 0 && ((slots[slot]! ^ low) | (slots[slot + 1]! ^ high)) !== 0)
      slot = (slot + 4) & (SLOT_MASK * 4);
    if (slots[slot + 2] === 0) {
      slots[slot] = low;
      slots[slot + 1] = high;
      newSlot = slot;
      read.wordEnd = at;
      at = start;
      break;
    }
    for (let term = slots[slot + 2]!, last = slots[slot + 3]!; term < last; term++) {
      const id = wordTerms[term]!;
      let index = indexInFile[id]! - 1;
      if (index < 0) {
        ids[(index = terms)] = id;
        indexInFile[id] = ++terms;
      }
      counts[index]!++;
      if (index <= MAX_UINT16 && position < maxPosition) stream[position++] = index;
    }
  }
  read.at = at;
  read.position = position;
  read.terms = terms;
  return newSlot;
}

function learnWord(word: string, slot: number): void {
  // The word is met again at once, and then has a slot in the empty table.
  if (wordCount++ > MAX_WORDS) return forgetWords();
  const terms = termsOfWord(word);
  makeRoom(terms.length);
  slots[slot + 2] = wordTermCount;
  for (const term of terms) {
    const hash = hashTerm(term) | 0;
    let id = termIds.get(hash);
    if (id === undefined) {
      termIds.set(hash, (id = termIds.size));
      termHashes[id] = hash;
    }
    wordTerms[wordTermCount++] = id;
  }
  slots[slot + 3] = wordTermCount;
}

function forgetWords(): void {
  slots.fill(0);
  wordCount = 0;
  wordTermCount = 1;
}

function makeRoom(terms: number): void {
  wordTerms = withRoom(wordTerms, wordTermCount + terms);
  termHashes = withRoom(termHashes, termIds.size + terms);
  indexInFile = withRoom(indexInFile, termHashes.length);
  ids = withRoom(ids, termHashes.length);
  counts = withRoom(counts, termHashes.length);
}

function withRoom(array: Int32Array, length: number): Int32Array {
  if (array.length >= length) return array;
  const larger = new Int32Array(2 ** Math.ceil(Math.log2(length)));
  larger.set(array);
  return larger;
}

function takeResult(): TermStream {
  const result = {
    terms: new Uint32Array(read.terms),
    counts: new Uint16Array(read.terms),
    stream: stream.slice(0, read.position),
    lineEnds: lineEnds.slice(0, read.lines),
  };
  for (let index = 0; index < read.terms; index++) {
    result.terms[index] = termHashes[ids[index]!]!;
    result.counts[index] = Math.min(MAX_UINT16, counts[index]!);
    indexInFile[ids[index]!] = counts[index] = 0;
  }
  return result;
}
