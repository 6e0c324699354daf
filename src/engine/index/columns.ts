/** What a query reads of every file, side by side. Going to each file's own object for it misses the cache. */
import { remembered, sum } from '../base/collections';
import type { IndexedFile } from './corpus';
import { pathFactsOf } from './path-index';
import { type Role, roleOf } from './roles';

/** Each in the order of the files. */
export const columnsOf = remembered((files: readonly IndexedFile[]) => {
  const [lengths, nameCounts] = [new Uint32Array(files.length), new Uint32Array(files.length)];
  files.forEach(({ analysis }, at) => {
    lengths[at] = analysis.stream.length;
    nameCounts[at] = analysis.nameHashes.length;
  });
  return {
    roles: files.map(roleOf),
    /** In terms. */
    lengths,
    logLengths: new Float64Array(lengths).map(Math.log1p),
    nameCounts,
  };
});

/** The terms of all paths, one after another. */
export const pathTermsOf = remembered((files: readonly IndexedFile[]) => {
  const facts = files.map(pathFactsOf);
  const size = sum(facts, ({ terms }) => terms.length);
  const [hashes, owners, stemLengths] = [new Uint32Array(size), new Uint32Array(size), new Uint32Array(size)];
  let at = 0;
  facts.forEach(({ terms, stemTerms }, file) => {
    for (let position = 0; position < terms.length; position++, at++) {
      hashes[at] = terms[position]!;
      owners[at] = file;
      if (position < stemTerms.length) stemLengths[at] = stemTerms.length;
    }
  });
  return {
    hashes,
    /** The place of each term's file. */
    owners,
    /** For a term of a file's own name, how many that has. For a folder's, 0. */
    stemLengths,
  };
});

/** Of the tests and of the docs. */
export const placesWithRole = remembered((roles: Role[]) => {
  const places = { test: new Array<number>(), docs: new Array<number>() };
  roles.forEach((role, at) => (role === 'test' || role === 'docs') && places[role].push(at));
  return places;
});

export const placesOf = remembered(
  (files: readonly IndexedFile[]) => new Map(files.map((file, at) => [file, at])),
);
