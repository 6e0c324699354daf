/** What a query reads of every file, side by side. Going to each file's own object for it misses the cache. */
import { remembered } from '../base/collections';
import type { IndexedFile } from './corpus';
import { pathFactsOf } from './path-index';
import { roleOf } from './roles';

/** Each in the order of the files. */
export const columnsOf = remembered((files: readonly IndexedFile[]) => ({
  roles: files.map(roleOf),
  counts: files.map(({ analysis }) => analysis.counts),
  inNames: files.map(({ analysis }) => analysis.inNames),
  /** In terms. */
  lengths: Uint32Array.from(files, ({ analysis }) => analysis.stream.length),
  nameCounts: Uint32Array.from(files, ({ analysis }) => analysis.nameHashes.length),
  stemLengths: Uint32Array.from(files, (file) => pathFactsOf(file).stemTerms.length),
}));

/** The lists that postings are found in. */
export const listsOf = {
  terms: remembered((files: readonly IndexedFile[]) => files.map(({ analysis }) => analysis.terms)),
  nameHashes: remembered((files: readonly IndexedFile[]) => files.map(({ analysis }) => analysis.nameHashes)),
  pathTerms: remembered((files: readonly IndexedFile[]) => files.map((file) => pathFactsOf(file).terms)),
};

export const placesOf = remembered(
  (files: readonly IndexedFile[]) => new Map(files.map((file, at) => [file, at])),
);
