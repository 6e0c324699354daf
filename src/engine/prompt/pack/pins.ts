/** What the user has pinned goes into a packing before all else. */
import { best, largest, sum } from '../../base/collections';
import { characterCount } from '../../index/analysis';
import { placesOf } from '../../index/columns';
import type { Corpus, IndexedFile } from '../../index/corpus';
import { layoutOf } from '../../index/layout';
import { sourceTextOf } from '../../index/source-text';
import { rankedFileOf, type Ranking, weighPassages } from '../../ranking/rank';
import type { Detail } from '../../task/steering';
import type { LineRange } from '../../text/ranges';
import { charactersIn, type SourceText } from '../../text/redacted-text';
import { estimateTokens } from '../../text/tokens/count';
import { addPassage, type LoadedFile, loadFiles, offersOf } from './offers';
import type { Packing } from './packing';
import { SHARES } from './shares';

export interface Pin {
  reason: string;
  /** These lines, and of the rest what the task needs. */
  lines?: LineRange[];
  /** Without it or `lines`, as much of the file as fits. */
  detail?: Detail;
}

export interface Pinned {
  /** Those of which parts were chosen. */
  files: LoadedFile[];
  /** About how many more tokens it would take to show all that was pinned. */
  shortfall: number;
}

const TOKENS_PER_SLICED_FILE = 400;
/** Where the user asks for slices, a passage is shown if it is this likely, relative to the file's best. */
const SLICE_SHARE = 0.25;

const sizeOf = ({ analysis }: IndexedFile) => estimateTokens(characterCount(analysis)) + 30;

export async function addPins(
  packing: Packing,
  ranking: Ranking,
  pins: Map<IndexedFile, Pin>,
): Promise<Pinned> {
  const { corpus } = ranking;
  const pinned: Pinned = { files: [], shortfall: 0 };
  const open: IndexedFile[] = [];
  for (const [file, { lines, detail }] of pins) {
    if (lines) pinned.shortfall += await addRanges(packing, corpus, file, lines);
    if (!lines && !detail) open.push(file);
  }
  for (const [file, { detail }] of pins) {
    if (detail === 'full' && !(await addWhole(packing, corpus, file, packing.room))) open.push(file);
    else if (detail) {
      if (detail === 'slices') pinned.files.push(...(await addSlices(packing, ranking, file)));
      if (detail === 'signatures') await addOutline(packing, corpus, file);
      if (!packing.has(file) && !packing.addPath(file)) pinned.shortfall += sizeOf(file);
      packing.settle(file);
    }
  }
  if (open.length === 0) return pinned;

  const scores = new Map(ranking.files.map(({ file, score }) => [file, score]));
  const textOf = (file: IndexedFile) => ranking.scores.text[placesOf(corpus.files).get(file)!]!;
  const ordered = best(open, Infinity, (file) => (scores.get(file) ?? 0) + textOf(file) * 1e-9);
  const cut = await addWholeOnes(packing, corpus, ordered);
  const spentBefore = packing.spent;
  pinned.files.push(...(await addParts(packing, ranking, cut)));
  if (cut.length > 0) pinned.shortfall += Math.max(1, sum(cut, sizeOf) - (packing.spent - spentBefore));
  return pinned;
}

/** A range that is too long is cut at its end. Returns the tokens that did not fit. */
async function addRanges(packing: Packing, corpus: Corpus, file: IndexedFile, ranges: LineRange[]) {
  const source = await sourceTextOf(corpus, file);
  if (!source) return 0;
  return sum(ranges, ([first, last]) => {
    let next = first;
    for (let count = last - first + 1; count > 0 && next <= last;) {
      const end = Math.min(last, next + count - 1);
      if (packing.addLines(file, source, [[next, end]])) next = end + 1;
      else count >>= 1;
    }
    return next > last ? 0 : estimateTokens(charactersIn(source, [next, last]));
  });
}

async function addWhole(
  packing: Packing,
  corpus: Corpus,
  file: IndexedFile,
  limit: number,
): Promise<boolean> {
  if (sizeOf(file) > 3 * (limit - packing.spent)) return false;
  const source = await sourceTextOf(corpus, file);
  if (source?.text === '') return packing.addPath(file);
  return source !== undefined && packing.addLines(file, source, [wholeOf(source)], limit);
}

const wholeOf = ({ lineEnds }: SourceText): LineRange => [1, lineEnds.length];

/** All of them if they fit. Otherwise those that take no more than an equal share. Returns the others. */
async function addWholeOnes(packing: Packing, corpus: Corpus, files: IndexedFile[]): Promise<IndexedFile[]> {
  const room = packing.room - packing.spent;
  const share = sum(files, sizeOf) <= room ? room : (room * SHARES.pins) / files.length;
  const cut: IndexedFile[] = [];
  for (const file of files) {
    if (!(await addWhole(packing, corpus, file, Math.min(packing.room, packing.spent + share))))
      cut.push(file);
  }
  return cut;
}

/** The user has said that each of these is needed, whatever its score. */
async function loadPinned(ranking: Ranking, files: IndexedFile[]): Promise<LoadedFile[]> {
  const weighed = await weighPassages(
    ranking,
    files.map((file) => rankedFileOf(ranking, file)),
  );
  return loadFiles(
    ranking.corpus,
    weighed.map((it) => {
      const score = it.score + 1 / files.length;
      return { ...it, score, chances: it.shares.map((share) => share * score) };
    }),
  );
}

/** The best passage of each file, and then the best of the rest. */
async function addParts(packing: Packing, ranking: Ranking, cut: IndexedFile[]): Promise<LoadedFile[]> {
  const room = (packing.room - packing.spent) * SHARES.pins;
  const limit = packing.spent + room;
  const sliced = cut.slice(0, Math.max(1, room / TOKENS_PER_SLICED_FILE));
  const files = await loadPinned(ranking, sliced);
  const offers = offersOf(files);
  for (const { file, passage } of offers)
    if (!packing.has(file.file)) addPassage(packing, file, passage, limit);
  for (const { file, passage } of offers) addPassage(packing, file, passage, limit);
  return files;
}

async function addSlices(packing: Packing, ranking: Ranking, file: IndexedFile): Promise<LoadedFile[]> {
  const files = await loadPinned(ranking, [file]);
  for (const loaded of files) {
    const least = SLICE_SHARE * largest(loaded.shares, (share) => share);
    const likely = [...loaded.shares.keys()].filter((passage) => loaded.shares[passage]! >= least);
    const fewerThanAll = Math.max(1, loaded.shares.length >> 1);
    for (const passage of best(likely, fewerThanAll, (it) => loaded.shares[it]!))
      addPassage(packing, loaded, passage);
  }
  return files;
}

/** Every signature, or else the outermost ones. */
async function addOutline(packing: Packing, corpus: Corpus, file: IndexedFile): Promise<void> {
  const source = await sourceTextOf(corpus, file);
  const { symbols } = layoutOf(file.analysis, await corpus.symbolsOf(file));
  if (!source || packing.addSignatures(file, source, symbols)) return;
  for (const symbol of symbols) if (symbol.parent < 0) packing.addSignatures(file, source, [symbol]);
}
