/** Where the user is, and whether the task is about that place. */
import { PithError } from '../base/errors';
import type { Root } from '../files/roots';
import { streamIn } from '../index/analysis';
import type { Corpus, IndexedFile } from '../index/corpus';
import { layoutOf } from '../index/layout';
import { findPostings } from '../index/postings';
import { findTarget, requireTarget, toWorkspacePath } from '../index/targets';
import { type CodeSymbol, isCallable } from '../languages/symbols';
import { covers, lineCount, type LineRange, overlap } from '../text/ranges';
import { termsOfName } from '../text/terms';
import type { Named } from './named';
import type { Query } from './query';
import type { EditorState, Problem } from './steering';
import { points, speaksOfTheWork, tellingWords } from './vague';

/**
 * `only`: the task points, and says nothing of other code. `starts`: it starts here, and its words may lead further.
 * `perhaps`: it may mean the open file, if its words find nothing better. `elsewhere`: it names other code.
 */
export type Aim = 'only' | 'starts' | 'perhaps' | 'elsewhere';

export interface Spot {
  file: IndexedFile;
  /** The selection, or else the definition at the cursor. Unset for the whole file. */
  lines?: LineRange;
  isSelection: boolean;
  /** The definition around the place, or the first within it. */
  symbol?: CodeSymbol;
  errors: Problem[];
  aim: Aim;
}

const SELECTION = /:\d+-\d+$/;
const THE_FILE = /\b(?:this|current|open|active|whole) (?:file|module)\b/i;
const LONGEST_AT_CURSOR = 150;
const FEW_WORDS = 2;
const MAX_ERRORS = 10;

export const isAbout = (spot?: Spot): spot is Spot => spot?.aim === 'only' || spot?.aim === 'starts';

/** An editor may be in any file, so there one that is not indexed is simply no place. */
export function findSpot(
  corpus: Corpus,
  roots: Root[],
  at: string,
  task: { query: Query; named: Named; isDebug: boolean },
  editor?: EditorState,
): Spot | undefined {
  const { files, isOneFile, lines: typed } = (editor ? findTarget : requireTarget)(corpus, roots, at);
  const [file] = files;
  if (file && !isOneFile && !editor)
    throw new PithError('invalid-input', `"${at}" is not one file. Name a place such as ${file.path}:10-20.`);
  if (!file || !isOneFile) return undefined;

  const isSelection = typed !== undefined && SELECTION.test(at);
  const focus = isSelection || !THE_FILE.test(task.query.text) ? typed : undefined;
  const symbol = focus && symbolAt(file, focus, isSelection);
  const lines = isSelection ? focus : focus && linesAtCursor(file, focus, symbol);
  const errors = (editor?.errors ?? [])
    .filter(
      ({ path, line }) =>
        toWorkspacePath(roots, path) === file.path && line <= file.analysis.lineKinds.length,
    )
    .filter(({ line }) => !isSelection || covers([typed], [line, line]))
    .slice(0, MAX_ERRORS);
  const place = { file, lines, isSelection, symbol, errors };
  return { ...place, aim: aimOf(corpus, place, task) };
}

/** A function around the lines rather than a closure within it, and a method rather than its class. */
function symbolAt(file: IndexedFile, lines: LineRange, isSelection: boolean): CodeSymbol | undefined {
  const touched = layoutOf(file.analysis).symbols.filter((it) => overlap(it.lines, lines));
  const around = touched.filter((it) => covers([it.lines], lines));
  const within = isSelection ? touched.find((it) => covers([lines], it.signature)) : undefined;
  return around.find(isCallable) ?? within ?? around.at(-1);
}

/** Between definitions, as among the imports, the cursor means the file. */
function linesAtCursor(file: IndexedFile, cursor: LineRange, symbol?: CodeSymbol): LineRange | undefined {
  if (!symbol || lineCount(symbol.lines) <= LONGEST_AT_CURSOR) return symbol?.lines;
  return layoutOf(file.analysis).chunks.find(({ lines }) => overlap(lines, cursor))?.lines;
}

function aimOf(
  corpus: Corpus,
  place: Omit<Spot, 'aim'>,
  { query, named, isDebug }: Parameters<typeof findSpot>[3],
): Aim {
  if (!place.isSelection && speaksOfTheWork(query.text)) return 'elsewhere';
  const namedFiles = [...named.files, ...named.frames.map(({ file }) => file)];
  if (namedFiles.length + named.symbols.length > 0) {
    const namesOwn =
      named.symbols.some(({ symbol }) => place.errors.some(({ message }) => message.includes(symbol.name))) ||
      (place.isSelection &&
        (namedFiles.includes(place.file) ||
          named.symbols.some(
            ({ file, symbol }) =>
              holds(place, symbol.name) || (file === place.file && overlap(symbol.lines, place.lines!)),
          )));
    return points(query) || namesOwn ? 'starts' : 'elsewhere';
  }
  if (query.isVague || isForeign(corpus, query)) return 'only';
  if (points(query)) return tellingWords(query).length <= FEW_WORDS ? 'only' : 'starts';
  return place.isSelection || (isDebug && place.errors.length > 0 && query.isLong === 0)
    ? 'starts'
    : 'perhaps';
}

function holds({ file: { analysis }, lines = [1, Infinity] }: Omit<Spot, 'aim'>, name: string): boolean {
  return streamIn(analysis, lines).includes(analysis.terms.indexOf(termsOfName(name).at(-1) ?? -1));
}

/** Most of its words are in no file. A short word may be in one by chance, whatever its language. */
function isForeign({ files }: Corpus, { names }: Query): boolean {
  const hashes = [...new Set([...names.values()].flatMap(({ word }) => termsOfName(word)))];
  const found = findPostings(files, 'terms', hashes).filter((it) => it.files.length > 0);
  return found.length < hashes.length / 2 || hashes.length === 0;
}
