/** What goes around the chosen code: the signatures of what it calls, and the files that came next. */
import { best, bestPlaces, byPath, increase } from '../../base/collections';
import { columnsOf } from '../../index/columns';
import type { Excerpt } from '../../index/corpus';
import { layoutOf } from '../../index/layout';
import { findPostings } from '../../index/postings';
import { sourceTextOf } from '../../index/source-text';
import { LineKind } from '../../languages/symbols';
import { likeliestNames } from '../../ranking/menu';
import type { RankedFile, Ranking } from '../../ranking/rank';
import { covers } from '../../text/ranges';
import { charactersIn, type SourceText, textIn } from '../../text/redacted-text';
import { hashTerm } from '../../text/terms';
import type { LoadedFile } from './offers';
import type { Packing } from './packing';
import { SHARES } from './shares';

const CALL = /(?<![\w$])[A-Za-z_$][\w$]{3,60}(?=\()/g;
const CALLERS = 6;
const MAX_CALLEES = 5;
const MAX_SIGNATURE_CHARACTERS = 300;

const SIGNATURE_FILES = { usual: 2, broad: 7 };
const SIGNATURES_PER_FILE = 4;
const LISTED_PATHS = 5;
const LISTED_SCORE = 0.005;
const LEADS = { files: 10, names: 3, score: 0.002 };

/** Only for names with one definition in the workspace: a wrong signature is worse than none. */
export async function addCalleeSignatures(
  packing: Packing,
  { corpus, isAllowed }: Ranking,
  files: LoadedFile[],
): Promise<void> {
  const limit = packing.spent + (packing.room - packing.spent) * SHARES.callees;
  const calls = callsOfBestSlices(packing, files);
  const hashes = [...calls.keys()];
  const { roles } = columnsOf(corpus.files);
  const callees = findPostings(corpus.files, 'nameHashes', hashes).flatMap(
    ({ files: places, values }, name) => {
      const isSource = (place: number) => roles[place] === 'source';
      const at = places.findIndex(isSource);
      if (at < 0 || at !== places.findLastIndex(isSource)) return [];
      const file = corpus.files[places[at]!]!;
      return isAllowed(file) && !packing.isSettled(file)
        ? { file, symbol: values[at]!, weight: calls.get(hashes[name]!)! }
        : [];
    },
  );
  callees.sort((a, b) => byPath(a.file, b.file) || a.symbol - b.symbol);

  let added = 0;
  for (const { file, symbol } of best(callees, 4 * MAX_CALLEES, ({ weight }) => weight)) {
    const { symbols } = layoutOf(file.analysis);
    const callee = symbols[symbol]!;
    const isSliced = packing.linesOf(file).length > 0;
    // A method elsewhere may only share its name with a library's, as `append` or `join` would.
    if (covers(packing.linesOf(file), callee.signature) || (!isSliced && callee.kind === 'method')) continue;
    const source = await sourceTextOf(corpus, file);
    if (!source || charactersIn(source, callee.signature) > MAX_SIGNATURE_CHARACTERS) continue;
    const withOwner = [symbols[callee.parent] ?? callee, callee].map(({ signature }) => signature);
    const fits = isSliced
      ? packing.addLines(file, source, withOwner, limit)
      : packing.addSignatures(file, source, [callee], limit);
    if (!fits || ++added === MAX_CALLEES) return;
  }
}

/** The hashes of called names, each with the value of the passages that call it. */
function callsOfBestSlices(packing: Packing, files: LoadedFile[]): Map<number, number> {
  const shown: (Excerpt & { source: SourceText; value: number })[] = [];
  for (const { file, source, layout, score, shares } of files) {
    const ranges = packing.linesOf(file);
    layout.chunks.forEach(({ lines }, passage) => {
      if (covers(ranges, lines)) shown.push({ file, source, lines, value: score * shares[passage]! });
    });
  }
  const calls = new Map<number, number>();
  for (const { file, source, lines, value } of best(shown, CALLERS, (slice) => slice.value)) {
    for (let line = lines[0]; line <= lines[1]; line++) {
      if (file.analysis.lineKinds[line - 1] !== LineKind.code) continue;
      for (const name of textIn(source, [line, line]).match(CALL) ?? [])
        increase(calls, hashTerm(name), value);
    }
  }
  return calls;
}

/** The files that came next, each with the names of its likeliest symbols. */
export function addLeads(packing: Packing, ranking: Ranking, likely: LoadedFile[]): void {
  const next = ranking.files.filter(({ file, score }) => score >= LEADS.score && !packing.has(file));
  for (const ranked of next.slice(0, LEADS.files))
    packing.addPath(
      ranked.file,
      likeliestNames(ranking, likely.find(({ file }) => file === ranked.file) ?? ranked, LEADS.names),
    );
}

/** As signatures and then as paths, so that the reader knows what else to ask for. */
export function addRunnersUp(
  packing: Packing,
  ranking: Ranking,
  files: LoadedFile[],
  isBroad: boolean,
): void {
  const isRunnerUp = ({ file, score }: RankedFile) =>
    score >= LISTED_SCORE / (isBroad ? 5 : 1) && !packing.has(file);
  const outlined = files.filter(isRunnerUp).slice(0, SIGNATURE_FILES[isBroad ? 'broad' : 'usual']);
  for (const { file, source, shares, layout } of outlined) {
    const likeliest = bestPlaces(shares, SIGNATURES_PER_FILE);
    const symbols = likeliest.flatMap((passage) => layout.symbols[layout.chunks[passage]!.symbol] ?? []);
    const withOwners = new Set(
      symbols.flatMap((symbol) => [layout.symbols[symbol.parent] ?? symbol, symbol]),
    );
    if (withOwners.size > 0) packing.addSignatures(file, source, [...withOwners]);
  }
  for (const { file } of ranking.files.filter(isRunnerUp).slice(0, LISTED_PATHS)) packing.addPath(file);
}
