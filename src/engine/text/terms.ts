/** assembly/terms.ts does the same for ASCII words, and must change with this file. */
import { stem } from './stem';

export const STOP_WORDS = new Set(
  `a about also am an and any are as at be because been being but by can could def did do does doing for from had has
   have having he her here his how i if in into is it its just me my of on or our self she should so such than that the
   their them then there these they this those to too us very was we were what when where which while who whom why will
   with would you your`.split(/\s+/),
);

/** Longer words are hashes and encoded data. Scripts without spaces are exempt. */
const MAX_WORD_LENGTH = 80;

/** A run of word characters. */
export const WORD = /(?:(?![\u{10000}-\u{10ffff}])[\p{L}\p{M}\p{N}_])+/gu;

const ASCII_PARTS = /[A-Z]{2,}s(?![a-z])|[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g;
const UNICODE_PARTS = /\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}\p{Lm}\p{M}]+|\p{N}+/gu;
const UNSPACED_RUN = /([\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}ー]+)/u;

const MAX_KNOWN_NAMES = 100_000;
const knownNames = new Map<string, number[]>();
const MAX_KNOWN_PARTS = 50_000;
const knownParts = new Map<string, string>();

/** The search terms of one word: its parts, stemmed, and then the whole of it if it has several. */
export function termsOfWord(word: string): string[] {
  if (/^\w*$/.test(word)) return splitIdentifier(word, ASCII_PARTS);
  return word
    .normalize('NFKC')
    .split(UNSPACED_RUN)
    .flatMap((run, index) =>
      index % 2 === 1 ? characterPairs(run) : splitIdentifier(withoutAccents(run), UNICODE_PARTS),
    );
}

export function termsOfText(text: string): string[] {
  return (text.match(WORD) ?? []).flatMap(termsOfWord);
}

/** The hashed terms of a folder's, file's or symbol's name. Names repeat, so they are remembered. */
export function termsOfName(name: string): number[] {
  let terms = knownNames.get(name);
  if (!terms) {
    if (knownNames.size > MAX_KNOWN_NAMES) knownNames.clear();
    knownNames.set(name, (terms = termsOfText(name.replaceAll('-', '_')).map(hashTerm)));
  }
  return terms;
}

/** The index holds terms as 32-bit hashes, so workers need no shared dictionary. */
export function hashTerm(term: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < term.length; i++) hash = Math.imul(hash ^ term.charCodeAt(i), 0x01000193);
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  return (hash ^ (hash >>> 13)) >>> 0;
}

function splitIdentifier(word: string, partPattern: RegExp): string[] {
  if (word.length > MAX_WORD_LENGTH) return [];
  const parts = (word.match(partPattern) ?? []).map((part) => part.toLowerCase());
  const terms = parts.map(termOfPart).filter((term) => term !== '');
  if (parts.length > 1) terms.push(stem(parts.join('')));
  return terms;
}

/** Identifiers are made of few parts, and stemming is most of what a new one costs. */
function termOfPart(part: string): string {
  let term = knownParts.get(part);
  if (term === undefined) {
    if (knownParts.size > MAX_KNOWN_PARTS) knownParts.clear();
    knownParts.set(part, (term = isSearchable(part) ? stem(part) : ''));
  }
  return term;
}

/** Numbers of three or four digits are status and error codes. The others are mostly data. */
function isSearchable(part: string): boolean {
  if (/^\d/.test(part)) return part.length === 3 || part.length === 4;
  return part.length > 1 && !STOP_WORDS.has(part);
}

function withoutAccents(text: string): string {
  return text.normalize('NFD').replace(/[\u0300-\u036f]/g, '');
}

function characterPairs(run: string): string[] {
  return Array.from({ length: Math.max(1, run.length - 1) }, (_, i) => run.slice(i, i + 2));
}
