/** The files, symbols and stack frames of the workspace that a task names. */
import { best, byPath } from '../base/collections';
import type { Corpus, IndexedFile } from '../index/corpus';
import { filesDefiningAny } from '../index/holders';
import { layoutOf } from '../index/layout';
import { roleOf } from '../index/roles';
import type { CodeSymbol } from '../languages/symbols';
import { filesOfPlace } from './places';
import type { Query } from './query';

export interface NamedSymbol {
  file: IndexedFile;
  symbol: CodeSymbol;
}

export interface Named {
  files: IndexedFile[];
  /** The most telling first. */
  symbols: NamedSymbol[];
  /** The innermost first. */
  frames: { file: IndexedFile; line: number; symbol?: string }[];
}

const SURE = 0.5;
const MAX_NAMES = 12;
/** A name with more definitions than this points at none of them. */
const MAX_DEFINITIONS = 3;

export function namedIn(corpus: Corpus, query: Query): Named {
  const mentioned = [...query.mentions]
    .map(([file, mention]) => ({ file, mention }))
    .sort((a, b) => byPath(a.file, b.file));
  const files = mentioned.filter(({ mention }) => mention.path >= SURE).map(({ file }) => file);
  const frames = mentioned.flatMap(({ file, mention }) =>
    mention.frame >= SURE
      ? mention.places.flatMap(({ line, symbol, depth }) =>
          line && line <= file.analysis.lineKinds.length ? { file, line, symbol, depth } : [],
        )
      : [],
  );
  // A capital marks a name too, but not at the start of the task.
  const firstWord = query.names.values().next().value;
  const names = [...query.names.values()].filter(
    (name) =>
      name.weights.named > 0 ||
      query.wordCount === 1 ||
      (name !== firstWord && name.weights.title > 0 && /^\p{Lu}\p{Ll}/u.test(name.word)),
  );
  const hashes = best(names, MAX_NAMES, ({ weights }) => weights.named + weights.title).map(
    ({ hash }) => hash,
  );
  const definers = filesDefiningAny(corpus.files, hashes).filter(
    ({ language }) => language.category === 'code',
  );
  const symbols = hashes.flatMap((hash) => {
    const all = definers.filter(({ analysis }) => analysis.nameHashes.includes(hash));
    const likely =
      [all.filter((file) => files.includes(file)), all.filter((file) => roleOf(file) === 'source'), all].find(
        (it) => it.length > 0,
      ) ?? [];
    if (likely.length > MAX_DEFINITIONS) return [];
    const found = likely.flatMap((file) =>
      layoutOf(file.analysis).symbols.flatMap((symbol) => (symbol.hash === hash ? { file, symbol } : [])),
    );
    return found.length > MAX_DEFINITIONS ? [] : found;
  });
  return { files, symbols, frames: frames.sort((a, b) => a.depth - b.depth) };
}

/** The files in the folders that the prose names, as in `billing/`. */
export function inNamedFolders(corpus: Corpus, query: Query): IndexedFile[] {
  const prose = query.lines.filter(({ kind }) => kind !== 'code').slice(0, MAX_NAMES);
  const words = prose.flatMap(({ text }) => text.match(/[\p{L}\d_.-]+\/[\p{L}\d_./-]*/gu) ?? []);
  return words.slice(0, MAX_NAMES).flatMap((word) => filesOfPlace(corpus, word.replace(/\.$/, '')));
}
