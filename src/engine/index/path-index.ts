import { append, remembered } from '../base/collections';
import { nameOf } from '../base/paths';
import { termsOfName } from '../text/terms';
import type { Corpus, IndexedFile } from './corpus';

interface PathFacts {
  /** The terms of the name by which code imports it: no extension, and its folder's name for `index` or `__init__`. */
  stemTerms: number[];
  /** `stemTerms`, and then the other terms of its folders, each once. */
  terms: number[];
}

const PACKAGE_INDEX = /^(__init__|index|mod)$/;

export const normalizePath = (path: string) => path.normalize().toLowerCase();

export const pathFactsOf = remembered(({ path }: IndexedFile): PathFacts => {
  const names = path.replace(/(?<=[^/])\.\w+$/, '').split('/');
  const isPackageIndex = names.length > 1 && PACKAGE_INDEX.test(names.at(-1)!);
  if (isPackageIndex) names.pop();
  const stemTerms = termsOfName(names.pop()!);
  const terms = [...stemTerms];
  for (const name of names) for (const term of termsOfName(name)) if (!terms.includes(term)) terms.push(term);
  return { stemTerms, terms };
});

/** Equal for `cart.h` and `cart.c`, and for the `pipe.c` of two platforms. */
export const stemOf = (file: IndexedFile) => pathFactsOf(file).stemTerms.at(-1);

export const isHeader = ({ path }: IndexedFile) => /\.(h|hh|hpp|hxx|pyi|d\.[cm]?ts)$/.test(path);

export const pathIndexOf = remembered(({ files }: Corpus) => {
  const byName = new Map<string, IndexedFile[]>();
  const byPath = new Map<string, IndexedFile>();
  for (const file of files) {
    append(byName, normalizePath(nameOf(file.path)), file);
    byPath.set(file.path, file);
  }
  return { byName, byPath, spacedNames: [...byName.keys()].filter((name) => name.includes(' ')) };
});
