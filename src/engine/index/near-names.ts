/** Finds the name that was meant by one that is misspelt. */
import { distance } from 'fastest-levenshtein';
import { best, remembered } from '../base/collections';
import { decodeUtf8 } from '../base/packed';
import type { Analysis } from './analysis';
import type { Corpus, IndexedFile } from './corpus';
import { symbolNamesOf } from './packed-symbols';
import { roleOf } from './roles';
import { mayHoldSecret } from './shown-symbols';

const SHORTEST_KEY = 20;
const NEWLINE = 10;
const LOWER_CASE = 0x20;

/** A bit for each letter, in either case. Other characters share them, which only lets more names through. */
const bitOf = (byte: number) => 1 << (byte & 31);

const pairAt = (bytes: Uint8Array, at: number) =>
  ((bytes[at]! | LOWER_CASE) << 8) | bytes[at + 1]! | LOWER_CASE;

/** For each name in turns: its first two and last two bytes, the characters that it has, and where it ends. */
const sketchOf = remembered(({ symbolNames: bytes, nameHashes }: Analysis) => {
  const sketch = new Int32Array(3 * nameHashes.length);
  for (let at = 0, start = 0, name = 0; at < bytes.length; at++) {
    if (bytes[at] !== NEWLINE) {
      sketch[name + 1]! |= bitOf(bytes[at]!);
      continue;
    }
    if (at - start >= 2) sketch[name] = (pairAt(bytes, start) << 16) | pairAt(bytes, at - 2);
    sketch[name + 2] = at;
    name += 3;
    start = at + 1;
  }
  return sketch;
});

const sketchesOf = remembered(({ files }: Corpus) => {
  const code = files.filter(({ language }) => language.category === 'code');
  return { code, sketches: code.map(({ analysis }) => sketchOf(analysis)) };
});

function hasMoreBits(bits: number, count: number): boolean {
  for (; count > 0; count--) bits &= bits - 1;
  return bits !== 0;
}

interface Sieve {
  head: number;
  tail: number;
  letters: number;
  length: number;
  edits: number;
}

const sieveFor = (word: Uint8Array, edits: number): Sieve => ({
  head: pairAt(word, 0),
  tail: pairAt(word, word.length - 2),
  letters: word.reduce((bits, byte) => bits | bitOf(byte), 0),
  length: word.length,
  edits,
});

/** Every name of the workspace passes here, so nearly all are turned away by their ends, length and letters. */
function sift(
  { head, tail, letters, length, edits }: Sieve,
  sketch: Int32Array,
  file: IndexedFile,
): string[] {
  const names: string[] = [];
  for (let at = 0; at < sketch.length; at += 3) {
    if (sketch[at]! >>> 16 !== head && (sketch[at]! & 0xffff) !== tail) continue;
    const start = at > 0 ? sketch[at - 1]! + 1 : 0;
    const end = sketch[at + 2]!;
    const isNear = end - start >= length - edits && end - start <= length + 3 * edits;
    if (isNear && !hasMoreBits(letters & ~sketch[at + 1]!, edits))
      names.push(decodeUtf8(file.analysis.symbolNames.subarray(start, end)));
  }
  return names;
}

/** The defined names that are a slip of the fingers away from `word`, the nearest first. */
export function nearestNames(corpus: Corpus, word: string, count: number): string[] {
  if (word.length < 3 || word.length > 100) return [];
  const wanted = word.toLowerCase();
  const edits = Math.min(3, Math.ceil(word.length / 5) + Number(word.length > 4 && word.length < 8));
  // A slip rarely spoils both ends.
  const isAlike = (name: string) =>
    Math.abs(name.length - wanted.length) <= edits &&
    (name.slice(0, 2).toLowerCase() === wanted.slice(0, 2) ||
      name.slice(-2).toLowerCase() === wanted.slice(-2));
  const bytes = Buffer.from(wanted);
  const sieve = bytes.length === wanted.length ? sieveFor(bytes, edits) : undefined;
  const { code, sketches } = sketchesOf(corpus);
  const costs = new Map<string, number>();
  code.forEach((file, at) => {
    for (const name of sieve ? sift(sieve, sketches[at]!, file) : symbolNamesOf(file.analysis)) {
      if (!isAlike(name)) continue;
      const cost = distance(wanted, name.toLowerCase()) + (roleOf(file) === 'source' ? 0 : 0.5);
      if (cost >= edits + 1 || (name.length >= SHORTEST_KEY && mayHoldSecret(name))) continue;
      if (cost < (costs.get(name) ?? Infinity)) costs.set(name, cost);
    }
  });
  return best([...costs], count, ([, cost]) => -cost).map(([name]) => name);
}
