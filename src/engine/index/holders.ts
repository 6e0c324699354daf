/** Picks the files that are worth reading for a name, from the index alone. */
import { hashTerm, termsOfName, termsOfWord } from '../text/terms';
import type { IndexedFile } from './corpus';
import type { Field } from './inverted';
import { findPostings } from './postings';

const MAX_FILES_TO_PARSE = 50;

/** Every file that holds `name`, and some that hold only a word like it. */
export function filesMentioning(files: readonly IndexedFile[], name: string): IndexedFile[] {
  return files.filter((file) => mentionCount(file, name) > 0);
}

/** The files that may hold one of the words. */
export function filesWithAny(files: IndexedFile[], words: string[]): IndexedFile[] {
  const hashes = words.flatMap((word) => termsOfWord(word).slice(-1)).map(hashTerm);
  return filesListing(files, 'terms', hashes);
}

/** The files whose outline has a name with one of these hashes. */
export const filesDefiningAny = (files: IndexedFile[], hashes: number[]) =>
  filesListing(files, 'nameHashes', hashes);

/** In their order. */
export function filesListing(files: IndexedFile[], field: Field, hashes: number[]): IndexedFile[] {
  if (hashes.length === 0) return [];
  const places = findPostings(files, field, [...new Set(hashes)]).flatMap((it) => [...it.files]);
  return [...new Set(places)].sort((a, b) => a - b).map((place) => files[place]!);
}

/** The files whose outline has `name`. If there are none, those that hold it, since the parser may find more. */
export function filesDefining(files: readonly IndexedFile[], name: string): IndexedFile[] {
  const hash = hashTerm(name);
  const outlined = files.filter(({ analysis }) => analysis.nameHashes.includes(hash));
  const isCode = ({ language }: IndexedFile) => language.category === 'code';
  if (outlined.some(isCode) || termsOfName(name).length === 0) return outlined;
  return [...outlined, ...filesMentioning(files.filter(isCode), name).slice(0, MAX_FILES_TO_PARSE)];
}

/** At least as many as there are. Comments and strings count. */
export function mentionCount({ analysis }: IndexedFile, name: string): number {
  // The last term is the whole name. A name such as `x` or `of` has none.
  const term = termsOfName(name).at(-1);
  return term === undefined ? Infinity : (analysis.counts[analysis.terms.indexOf(term)] ?? 0);
}
