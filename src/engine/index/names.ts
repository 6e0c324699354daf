/** Searches the names of definitions as text, for what is half typed or misspelt. */
import { distance } from 'fastest-levenshtein';
import { best, remembered } from '../base/collections';
import { decodeUtf8 } from '../base/packed';
import { escapeRegExp } from '../text/strings';
import type { Analysis } from './analysis';
import type { Corpus, IndexedFile } from './corpus';
import { roleOf } from './roles';
import { mayHoldSecret } from './shown-symbols';

const SHORTEST_KEY = 20;

/** One name to a line, with a line break before the first. */
const namesOf = remembered(({ symbolNames }: Analysis) => `\n${decodeUtf8(symbolNames)}`);

/** The names that hold `part`, in any case. */
export function* namesWith(
  files: IndexedFile[],
  part: string,
): Generator<{ file: IndexedFile; name: string }> {
  const pattern = new RegExp(escapeRegExp(part), 'gi');
  for (const file of files) {
    const names = namesOf(file.analysis);
    for (let match; (match = pattern.exec(names));) {
      const end = names.indexOf('\n', match.index + 1);
      if (end < 0) break;
      yield { file, name: names.slice(names.lastIndexOf('\n', match.index) + 1, end) };
      pattern.lastIndex = end;
    }
  }
}

const memberNamesOf = remembered(({ memberNames }: Analysis) => `\n${decodeUtf8(memberNames)}`);

/** The files that have a field or another member called `name`. */
export const filesWithMember = (files: readonly IndexedFile[], name: string) =>
  files.filter(({ analysis }) => memberNamesOf(analysis).includes(`\n${name}\n`));

/** The files that have a member whose name holds `part`, in any case. */
export function filesWithMemberLike(files: IndexedFile[], part: string): IndexedFile[] {
  const pattern = new RegExp(escapeRegExp(part), 'i');
  return files.filter(({ analysis }) => pattern.test(memberNamesOf(analysis)));
}

const NEWLINE = 10;
const LOWER_CASE = 0x20;

const pairAt = (bytes: Uint8Array, at: number) =>
  ((bytes[at]! | LOWER_CASE) << 8) | bytes[at + 1]! | LOWER_CASE;

/** Finds the names of about a word's length that start or end as it does, since a slip rarely spoils both ends. */
function namesLike(wanted: string, edits: number): (analysis: Analysis) => string[] {
  const [head, tail] = [wanted.slice(0, 2), wanted.slice(-2)];
  const isAlike = (name: string) =>
    Math.abs(name.length - wanted.length) <= edits &&
    (name.slice(0, 2).toLowerCase() === head || name.slice(-2).toLowerCase() === tail);
  const word = Buffer.from(wanted);
  if (word.length > wanted.length) return (analysis) => namesOf(analysis).split('\n').filter(isAlike);
  return ({ symbolNames }) => namesWithEndOf(symbolNames, word, edits).filter(isAlike);
}

/** Every name of the workspace passes here, so nearly all are turned away as bytes. */
function namesWithEndOf(bytes: Uint8Array, word: Uint8Array, edits: number): string[] {
  const head = pairAt(word, 0);
  const tail = pairAt(word, word.length - 2);
  const names: string[] = [];
  for (let start = 0, end = 0; end < bytes.length; end++) {
    if (bytes[end] !== NEWLINE) continue;
    const isNear = end - start >= word.length - edits && end - start <= word.length + 3 * edits;
    if (isNear && (pairAt(bytes, start) === head || pairAt(bytes, end - 2) === tail))
      names.push(decodeUtf8(bytes.subarray(start, end)));
    start = end + 1;
  }
  return names;
}

/** The defined names that are a slip of the fingers away from `word`, the nearest first. */
export function nearestNames({ files }: Corpus, word: string, count: number): string[] {
  if (word.length < 3 || word.length > 100) return [];
  const wanted = word.toLowerCase();
  const edits = Math.min(3, Math.ceil(word.length / 5) + Number(word.length > 4 && word.length < 8));
  const alikeIn = namesLike(wanted, edits);
  const costs = new Map<string, number>();
  for (const file of files) {
    if (file.language.category !== 'code') continue;
    for (const name of alikeIn(file.analysis)) {
      const cost = distance(wanted, name.toLowerCase()) + (roleOf(file) === 'source' ? 0 : 0.5);
      if (cost >= edits + 1 || (name.length >= SHORTEST_KEY && mayHoldSecret(name))) continue;
      if (cost < (costs.get(name) ?? Infinity)) costs.set(name, cost);
    }
  }
  return best([...costs], count, ([, cost]) => -cost).map(([name]) => name);
}
