/** The terms of an ASCII word, as src/engine/text/terms.ts and stem.ts define them. Their word lists are handed in. */
import { porter, Word } from './porter';
import { keyOf, Table } from './table';

const MAX_WORD_LENGTH: usize = 80;
const LOWER_CASE_BIT = 0x20;
const LETTER_S = 0x73;

export class Term {
  /** Its place among the terms of the text that is being read, if `count` is above 0. */
  index: i32 = 0;
  count: i32 = 0;
  constructor(readonly hash: u32) {}
}

const termsByHash = new Table<Term | null>();
const irregularStems = new Table<Term | null>();
const stopWords = new Table<string | null>();
const part = new Word();
const whole = new Word();

export function termOf(hash: u32): Term {
  const known = termsByHash.get(hash);
  return known ? known : termsByHash.add(hash, new Term(hash))!;
}

export function addStopWord(start: usize, end: usize): void {
  stopWords.add(keyOf(start, end), '');
}

export function addIrregularStem(start: usize, end: usize, hash: u32): void {
  irregularStems.add(keyOf(start, end), termOf(hash));
}

/** Adds the word's parts, stemmed, and then the whole of it if it has several. */
export function splitIdentifier(start: usize, end: usize, terms: Term[]): void {
  if (end - start > MAX_WORD_LENGTH) return;
  let parts = 0;
  whole.length = 0;
  for (let at = start; at < end;) {
    const partEnd = endOfPart(at);
    if (partEnd == at) {
      at++;
      continue;
    }
    parts++;
    for (part.length = 0; at < partEnd; at++) {
      part.push(load<u8>(at) | LOWER_CASE_BIT);
      whole.push(load<u8>(at) | LOWER_CASE_BIT);
    }
    if (isSearchable(part)) terms.push(stem(part));
  }
  if (parts > 1) terms.push(stem(whole));
}

/** No part starts at an underscore. */
function endOfPart(start: usize): usize {
  let end = start;
  while (isDigit(end)) end++;
  if (end > start) return end;
  while (isUpper(end)) end++;
  if (end - start > 1 && isLower(end)) {
    const isPlural = load<u8>(end) == LETTER_S && !isLower(end + 1);
    return isPlural ? end + 1 : end - 1;
  }
  while (isLower(end)) end++;
  return end;
}

function isSearchable(word: Word): bool {
  if (isDigit(word.start)) return word.length == 3 || word.length == 4;
  return word.length > 1 && stopWords.get(keyOf(word.start, word.start + word.length)) === null;
}

function stem(word: Word): Term {
  porter(word);
  const irregular = irregularStems.get(keyOf(word.start, word.start + word.length));
  if (irregular) return irregular;
  if (isDoer(word)) {
    word.replaceEnd(2, 'ing');
    porter(word);
  }
  return termOf(hashTerm(word));
}

function isDoer(word: Word): bool {
  if (word.length < 6 || !word.endsWith('er')) return false;
  for (let i = 0; i < word.length; i++) if (!isLower(word.start + i)) return false;
  return true;
}

function hashTerm(word: Word): u32 {
  let hash: u32 = 0x811c9dc5;
  for (let i = 0; i < word.length; i++) hash = (hash ^ word.at(i)) * 0x01000193;
  hash = (hash ^ (hash >> 16)) * 0x85ebca6b;
  return hash ^ (hash >> 13);
}

export function isDigit(at: usize): bool {
  return u32(load<u8>(at)) - 0x30 < 10;
}

function isUpper(at: usize): bool {
  return u32(load<u8>(at)) - 0x41 < 26;
}

function isLower(at: usize): bool {
  return u32(load<u8>(at)) - 0x61 < 26;
}
