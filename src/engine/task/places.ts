/** The files that words such as "billing/" or "the migrations" stand for. */
import type { Corpus, IndexedFile } from '../index/corpus';
import { normalizePath, pathIndexOf } from '../index/path-index';
import { type Role, roleOf } from '../index/roles';
import { findTarget } from '../index/targets';

const ROLES: Partial<Record<string, Role>> = {
  test: 'test',
  tests: 'test',
  docs: 'docs',
  documentation: 'docs',
};
const AROUND =
  /^(?:(?:the|any|our|existing|of|anything|everything|files?|code|folder|in|under|inside) )+|\s+(?:folder|directory|dir|module|package|code|files?)$/gi;

export const looksLikePath = (word: string) =>
  /^[^\s:]+(?:\/|\.[a-z]\w{0,4})$/.test(word.replace(/[`'"]/g, ''));

/** For each item of a list. "The signature of cart.ts" is no place, and has no files. */
export function filesOfPlaces(corpus: Corpus, list: string): IndexedFile[][] {
  return list.split(/,? (?:and|or|nor) |, /).map((item) => filesOfPlace(corpus, item));
}

export function filesOfPlace(corpus: Corpus, phrase: string): IndexedFile[] {
  const name = phrase
    .trim()
    .replace(AROUND, '')
    .replace(/^[`'"@]+|[`'",]+$/g, '')
    .replaceAll('\\', '/');
  if (!/^[^\s]*[\p{L}\d][^\s]*$/u.test(name)) return [];
  const role = ROLES[name.toLowerCase()];
  if (role) return corpus.files.filter((file) => roleOf(file) === role);
  const { files } = findTarget(corpus, [], name);
  if (files.length > 0) return files;
  const end = `/${normalizePath(name).replace(/\/$/, '')}`;
  const namesakes = pathIndexOf(corpus).byName.get(end.slice(end.lastIndexOf('/') + 1));
  if (namesakes) return namesakes.filter(({ path }) => `/${normalizePath(path)}`.endsWith(end));
  return corpus.files.filter(({ path }) => `/${path.toLowerCase()}`.includes(`${end}/`));
}
