/** The hot loop of the first pass, over UTF-8, sixteen bytes at a time. src/engine/text/term-reader.ts drives it. */
import { keyOf, Table } from './table';
import { isDigit, splitIdentifier, Term, termOf } from './terms';

export { addIrregularStem, addStopWord } from './terms';

/** The host calls `addTerm` for each term of these bytes, which are not all ASCII. */
declare function splitUnicode(start: usize, end: usize): void;
/** Hands the host the addresses and lengths of the result's arrays. */
declare function finish(
  terms: usize,
  counts: usize,
  termCount: i32,
  stream: usize,
  streamLength: i32,
  lineEnds: usize,
  lineCount: i32,
): void;

const NEWLINE: u8 = 10;
const MAX_UINT16 = 0xffff;
const LANES = 16;

/** Code repeats its words, so each is split and stemmed once. */
const termsByWord = new Table<StaticArray<Term> | null>();
const termsOfNewWord = new Array<Term>();
const termsOfText = new Array<Term>();
const hashes = new Array<u32>();
const counts = new Array<u16>();

let capacity = 0;
let text: usize = 0;
let stream: usize = 0;
let lineEnds: usize = 0;

/** Where to write a text of up to this many bytes. */
export function reserve(bytes: i32): usize {
  if (bytes > capacity) {
    capacity = max(bytes, 2 * capacity);
    text = heap.alloc(capacity + LANES);
    stream = heap.alloc(capacity * sizeof<u16>());
    lineEnds = heap.alloc(capacity * sizeof<u32>());
  }
  return text;
}

export function addTerm(hash: u32): void {
  termsOfNewWord.push(termOf(hash));
}

/** The text must end in a line break. */
export function read(end: usize, maxStreamLength: i32): void {
  let position = 0;
  let lines = 0;
  for (let at = text; at < end;) {
    const bytes = v128.load(at);
    const stops = i8x16.bitmask(v128.or(wordLanes(bytes), i8x16.eq(bytes, i8x16.splat(NEWLINE))));
    at += ctz(stops | (1 << LANES));
    if (stops == 0) continue;
    if (load<u8>(at) == NEWLINE) {
      store<u32>(lineEnds + lines++ * sizeof<u32>(), position);
      at++;
      continue;
    }
    const start = at;
    at = endOfWord(start);
    if (hasNoTerm(start, at)) continue;
    const key = keyOf(start, at);
    const known = termsByWord.get(key);
    const terms = known ? known : termsByWord.add(key, split(start, at))!;
    for (let i = 0; i < terms.length; i++) {
      const term = terms[i];
      if (term.count++ == 0) term.index = termsOfText.push(term) - 1;
      if (term.index <= MAX_UINT16 && position < maxStreamLength)
        store<u16>(stream + position++ * sizeof<u16>(), term.index);
    }
  }
  takeCounts();
  finish(hashes.dataStart, counts.dataStart, hashes.length, stream, position, lineEnds, lines);
}

/** The top bit is set for a letter, a digit, an underscore, and any byte beyond ASCII. */
function wordLanes(bytes: v128): v128 {
  const letters = i8x16.lt_u(
    i8x16.sub(v128.or(bytes, i8x16.splat(0x20)), i8x16.splat(0x61)),
    i8x16.splat(26),
  );
  const digits = i8x16.lt_u(i8x16.sub(bytes, i8x16.splat(0x30)), i8x16.splat(10));
  return v128.or(v128.or(letters, digits), v128.or(bytes, i8x16.eq(bytes, i8x16.splat(0x5f))));
}

function endOfWord(start: usize): usize {
  let end = start;
  let run: i32;
  do end += run = ctz(~i8x16.bitmask(wordLanes(v128.load(end))));
  while (run == LANES);
  return end;
}

/** A character alone, or a number that is data. Tables of numbers would fill the memory. */
function hasNoTerm(start: usize, end: usize): bool {
  let at = start;
  while (isDigit(at)) at++;
  return end - start == 1 || (at == end && end - start > 4);
}

function split(start: usize, end: usize): StaticArray<Term> {
  let at = start;
  while (at < end && load<u8>(at) < 0x80) at++;
  termsOfNewWord.length = 0;
  if (at < end) splitUnicode(start, end);
  else splitIdentifier(start, end, termsOfNewWord);
  return StaticArray.fromArray(termsOfNewWord);
}

function takeCounts(): void {
  hashes.length = counts.length = 0;
  for (let i = 0; i < termsOfText.length; i++) {
    hashes.push(termsOfText[i].hash);
    counts.push(u16(min(MAX_UINT16, termsOfText[i].count)));
    termsOfText[i].count = 0;
  }
  termsOfText.length = 0;
}
