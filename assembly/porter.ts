/** Porter's stemmer, in place, for a lower-case ASCII word. It gives what the `stemmer` package does. */

// In each list, an ending comes before any that it ends with.
// prettier-ignore
const DERIVATIONS: StaticArray<string> = [
  'ational', 'ate', 'tional', 'tion', 'enci', 'ence', 'anci', 'ance', 'izer', 'ize', 'bli', 'ble', 'alli', 'al',
  'entli', 'ent', 'eli', 'e', 'ousli', 'ous', 'ization', 'ize', 'ation', 'ate', 'ator', 'ate', 'alism', 'al',
  'iveness', 'ive', 'fulness', 'ful', 'ousness', 'ous', 'aliti', 'al', 'iviti', 'ive', 'biliti', 'ble', 'logi', 'log',
];
// prettier-ignore
const QUALITIES: StaticArray<string> = [
  'icate', 'ic', 'ative', '', 'alize', 'al', 'iciti', 'ic', 'ical', 'ic', 'ful', '', 'ness', '',
];
// prettier-ignore
const SUFFIXES: StaticArray<string> = [
  'al', '', 'ance', '', 'ence', '', 'er', '', 'ic', '', 'able', '', 'ible', '', 'ant', '', 'ement', '', 'ment', '',
  'ent', '', 'ou', '', 'ism', '', 'ate', '', 'iti', '', 'ous', '', 'ive', '', 'ize', '',
];

export class Word {
  /** Room for the longest word, an ending, and what `keyOf` reads past it. */
  readonly start: usize = heap.alloc(128);
  length: i32 = 0;

  @inline at(index: i32): i32 {
    return load<u8>(this.start + index);
  }

  @inline push(code: i32): void {
    store<u8>(this.start + this.length++, code);
  }

  /** Something must come before the ending. */
  endsWith(ending: string): bool {
    const from = this.length - ending.length;
    if (from < 1) return false;
    for (let i = ending.length - 1; i >= 0; i--) if (this.at(from + i) != ending.charCodeAt(i)) return false;
    return true;
  }

  replaceEnd(count: i32, ending: string): void {
    this.length -= count;
    for (let i = 0; i < ending.length; i++) this.push(ending.charCodeAt(i));
  }
}

export function porter(word: Word): void {
  if (word.length < 3) return;
  if (word.endsWith('sses') || word.endsWith('ies')) word.length -= 2;
  else if (word.endsWith('s') && !word.endsWith('ss')) word.length--;

  if (word.endsWith('eed')) word.length -= i32(measure(word, word.length - 3) > 0);
  else if (word.endsWith('ed')) dropInflection(word, 2);
  else if (word.endsWith('ing')) dropInflection(word, 3);
  if (word.endsWith('y') && firstVowel(word) < word.length - 1) word.replaceEnd(1, 'i');

  replaceEnding(word, DERIVATIONS, 1);
  replaceEnding(word, QUALITIES, 1);
  if (!word.endsWith('sion') && !word.endsWith('tion')) replaceEnding(word, SUFFIXES, 2);
  else if (measure(word, word.length - 3) > 1) word.length -= 3;

  if (word.endsWith('e')) {
    const syllables = measure(word, word.length - 1);
    if (syllables > 1 || (syllables == 1 && !isShort(word, word.length - 1))) word.length--;
  }
  if (word.endsWith('ll') && measure(word, word.length) > 1) word.length--;
}

function dropInflection(word: Word, count: i32): void {
  if (firstVowel(word) >= word.length - count) return;
  word.length -= count;
  const last = word.at(word.length - 1);
  const before = word.length > 1 ? word.at(word.length - 2) : 0;
  if (isPair(before, last, 'at') || isPair(before, last, 'bl') || isPair(before, last, 'iz'))
    word.replaceEnd(0, 'e');
  else if (before == last && !isOneOf(last, 'aeiouylsz')) word.length--;
  else if (isShort(word, word.length)) word.replaceEnd(0, 'e');
}

/** `rules` are endings, each followed by what takes its place. Only the first that fits is tried. */
function replaceEnding(word: Word, rules: StaticArray<string>, minMeasure: i32): void {
  for (let i = 0; i < rules.length; i += 2) {
    if (!word.endsWith(rules[i])) continue;
    if (measure(word, word.length - rules[i].length) >= minMeasure)
      word.replaceEnd(rules[i].length, rules[i + 1]);
    return;
  }
}

/** How often a consonant follows a vowel before `end`. */
function measure(word: Word, end: i32): i32 {
  let count = 0;
  let wasVowel = false;
  for (let i = 0; i < end; i++) {
    const isVowel = isOneOf(word.at(i), i > 0 && !wasVowel ? 'aeiouy' : 'aeiou');
    if (wasVowel && !isVowel) count++;
    wasVowel = isVowel;
  }
  return count;
}

/** The word's length if it has none. */
function firstVowel(word: Word): i32 {
  let i = 0;
  while (i < word.length && !isOneOf(word.at(i), i > 0 ? 'aeiouy' : 'aeiou')) i++;
  return i;
}

/** Consonants, one vowel and one more consonant, as in "hop". */
function isShort(word: Word, end: i32): bool {
  return end > 2 && firstVowel(word) == end - 2 && !isOneOf(word.at(end - 1), 'aeiouwxy');
}

function isOneOf(code: i32, letters: string): bool {
  for (let i = 0; i < letters.length; i++) if (letters.charCodeAt(i) == code) return true;
  return false;
}

function isPair(first: i32, second: i32, pair: string): bool {
  return first == pair.charCodeAt(0) && second == pair.charCodeAt(1);
}
