import { best, remembered } from '../base/collections';
import { foldersOf, nameOf } from '../base/paths';
import type { Corpus, IndexedFile } from '../index/corpus';
import { layoutOf } from '../index/layout';
import { namesWith } from '../index/names';
import { roleOf } from '../index/roles';

export interface Completion {
  kind: 'file' | 'folder' | 'symbol';
  name: string;
  /** Of the file or the folder. */
  path: string;
  /** A symbol's. */
  lines?: [first: number, last: number];
}

const MAX_COMPLETIONS = 12;
/** With fewer characters, nearly every name would fit. */
const MIN_SYMBOL_CHARACTERS = 2;

const placesOf = remembered(({ files }: Corpus) => {
  const folders = new Set(files.flatMap(({ path }) => foldersOf(path)));
  const placeOf = (path: string, file?: IndexedFile) => {
    const lowered = path.toLowerCase() + (file ? '' : '/');
    return { path, file, lowered, name: nameOf(path) };
  };
  return [...[...folders].map((path) => placeOf(path)), ...files.map((file) => placeOf(file.path, file))];
});

/** The files, folders and symbols that what was typed after an `@` may become, the likeliest first. */
export function completionsFor(corpus: Corpus, typed: string): Completion[] {
  const [wanted = '', symbolPart] = typed.replaceAll('\\', '/').toLowerCase().split('#');
  const offers: { name: string; path: string; file?: IndexedFile; isSymbol?: boolean; value: number }[] = [];
  const penaltyOf = (path: string, file?: IndexedFile) =>
    path.length / 100 + (file && roleOf(file) !== 'source' ? 1.5 : 0);

  for (const { path, file, lowered, name } of symbolPart === undefined ? placesOf(corpus) : []) {
    if (lowered.includes(wanted))
      offers.push({ name, path, file, value: fitOf(name, wanted) - penaltyOf(path, file) });
  }
  const part = symbolPart ?? wanted;
  if (symbolPart !== undefined || part.length >= MIN_SYMBOL_CHARACTERS) {
    const files =
      symbolPart === undefined
        ? corpus.files
        : corpus.files.filter(({ path }) => path.toLowerCase().includes(wanted));
    for (const { file, name } of namesWith(files, part)) {
      if (/\s/.test(name)) continue;
      const value = fitOf(name, part) - penaltyOf(file.path, file) - 0.5;
      offers.push({ name, path: file.path, file, isSymbol: true, value });
    }
  }
  const completions = best(offers, 2 * MAX_COMPLETIONS, ({ value }) => value).map(
    ({ name, path, file, isSymbol }): Completion => {
      if (!isSymbol) return { kind: file ? 'file' : 'folder', name, path };
      return {
        kind: 'symbol',
        name,
        path,
        lines: layoutOf(file!.analysis).symbols.find((it) => it.name === name)?.lines,
      };
    },
  );
  return [...new Map(completions.map((it) => [`${it.kind} ${it.path}#${it.name}`, it])).values()].slice(
    0,
    MAX_COMPLETIONS,
  );
}

function fitOf(name: string, wanted: string): number {
  const lowered = name.toLowerCase();
  let fit = Number(lowered.includes(wanted));
  if (lowered.replace(/\.\w+$/, '') === wanted) fit = 4;
  else if (lowered.startsWith(wanted)) fit = 3;
  return fit - name.length / 50;
}
