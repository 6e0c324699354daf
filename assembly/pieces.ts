/**
 * Cuts UTF-16 into the pieces of o200k_base's pattern, and adds up their tokens. src/engine/text/tokens/piece-counter.ts drives
 * it, and has the vocabulary. Offsets are in characters.
 */
import { keyOf, Table } from './table';

/** The tokens of a piece that is met for the first time. */
declare function tokensOfPiece(start: i32, end: i32): i32;
/** Where a piece ends by the pattern itself: near a contraction, or a character beyond ASCII. */
declare function endByPattern(start: i32): i32;

const enum Kind {
  Other,
  Upper,
  Lower,
  Digit,
  Mark,
  Space,
  Break,
  End,
}

const APOSTROPHE = 39;
const SLASH = 47;
const BLANK = 32;
const LENGTH_MIXER: u64 = (u64(0xc2b2ae3d) << 32) | 0x27d4eb4f;

const tokensByPiece = new Table<usize>();
const kinds = new StaticArray<u8>(128);
for (let code = 0; code < 128; code++) kinds[code] = u8(kindOfAscii(code));

let capacity = 0;
let text: usize = 0;
let length = 0;

function kindOfAscii(code: i32): Kind {
  if (code >= 0x41 && code <= 0x5a) return Kind.Upper;
  if (code >= 0x61 && code <= 0x7a) return Kind.Lower;
  if (code >= 0x30 && code <= 0x39) return Kind.Digit;
  if (code == 10 || code == 13) return Kind.Break;
  return code == BLANK || (code >= 9 && code <= 12) ? Kind.Space : Kind.Mark;
}

/** Where to write a text of this many characters. */
export function reserve(characters: i32): usize {
  if (characters >= capacity) {
    capacity = max(characters + 1, 2 * capacity);
    text = heap.alloc(2 * capacity + sizeof<u64>());
  }
  length = characters;
  return text;
}

export function count(): i32 {
  let total = 0;
  for (let start = 0; start < length;) {
    let end = endOfAsciiPiece(start);
    if (end < 0) end = endByPattern(start);
    // With its length, or a piece that ends in the character 0 would be taken for one without it.
    const key = keyOf(text + 2 * start, text + 2 * end) + u64(end - start) * LENGTH_MIXER;
    const known = i32(tokensByPiece.get(key));
    total += known > 0 ? known : i32(tokensByPiece.add(key, tokensOfPiece(start, end)));
    start = end;
  }
  return total;
}

function codeAt(at: i32): i32 {
  return load<u16>(text + 2 * at);
}

function kindAt(at: i32): Kind {
  if (at >= length) return Kind.End;
  const code = codeAt(at);
  return code < 128 ? kinds[code] : Kind.Other;
}

/** Or -1 if that takes the pattern. */
function endOfAsciiPiece(start: i32): i32 {
  const first = kindAt(start);
  const second = kindAt(start + 1);
  let end = start + 1;
  if (first == Kind.Other || second == Kind.Other) return -1;

  if (first <= Kind.Lower || (second <= Kind.Lower && (first == Kind.Mark || first == Kind.Space))) {
    if (first != Kind.Lower) while (kindAt(end) == Kind.Upper) end++;
    while (kindAt(end) == Kind.Lower) end++;
    if (end < length && codeAt(end) == APOSTROPHE) return -1;
  } else if (first == Kind.Digit) {
    while (end < start + 3 && kindAt(end) == Kind.Digit) end++;
  } else if (first == Kind.Mark || (second == Kind.Mark && codeAt(start) == BLANK)) {
    while (kindAt(end) == Kind.Mark) end++;
    while (kindAt(end) == Kind.Break || (end < length && codeAt(end) == SLASH)) end++;
  } else return endOfWhitespace(start);
  return kindAt(end) == Kind.Other ? -1 : end;
}

/** Up to the last line break. Without one, the last space is left for the word after it. */
function endOfWhitespace(start: i32): i32 {
  let end = start;
  let afterBreak = 0;
  for (let kind = kindAt(end); kind == Kind.Space || kind == Kind.Break; kind = kindAt(end)) {
    end++;
    if (kind == Kind.Break) afterBreak = end;
  }
  if (kindAt(end) == Kind.Other) return -1;
  if (afterBreak > 0) return afterBreak;
  return end < length && end > start + 1 ? end - 1 : end;
}
