/** What goes around the chosen code: the signatures of what it calls, and the files that came next. */
import { best, byPath, increase, remembered } from '../../base/collections';
import { listsOf } from '../../index/columns';
import type { Corpus, IndexedFile } from '../../index/corpus';
import { layoutOf } from '../../index/layout';
import { findPostings } from '../../index/postings';
import { roleOf } from '../../index/roles';
import { sourceTextOf } from '../../index/source-text';
import { LineKind } from '../../languages/symbols';
import { likeliestNames } from '../../ranking/menu';
import type { RankedFile, Ranking } from '../../ranking/rank';
import { covers } from '../../text/ranges';
import { charactersIn, textIn } from '../../text/redacted-text';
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

const sourcesOf = remembered(({ files }: Corpus) => files.filter((file) => roleOf(file) === 'source'));

/** Only for names with one definition in the workspace: a wrong signature is worse than none. */
export async function addCalleeSignatures(
  packing: Packing,
  { corpus, isAllowed }: Ranking,
  files: LoadedFile[],
): Promise<void> {
  const limit = packing.spent + (packing.room - packing.spent) * SHARES.callees;
  const calls = callsOfBestSlices(packing, files);
  const hashes = [...calls.keys()];
  const sources = sourcesOf(corpus);
  const { starts, wanted, positions, frequencies } = findPostings(listsOf.nameHashes(sources), hashes);

  const callees: { file: IndexedFile; symbol: number; weight: number }[] = [];
  sources.forEach((file, index) => {
    for (let at = starts[index]!; at < starts[index + 1]!; at++) {
      if (frequencies[wanted[at]!] !== 1 || !isAllowed(file) || packing.isSettled(file)) continue;
      callees.push({ file, symbol: positions[at]!, weight: calls.get(hashes[wanted[at]!]!)! });
    }
  });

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
  const shown = files.flatMap(({ file, source, passages, score, shares }) =>
    passages.flatMap(({ lines }, passage) =>
      covers(packing.linesOf(file), lines) ? { file, source, lines, value: score * shares[passage]! } : [],
    ),
  );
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
  for (const { file, source, passages, shares, layout } of outlined) {
    const likeliest = best([...passages.keys()], SIGNATURES_PER_FILE, (passage) => shares[passage]!);
    const symbols = likeliest.flatMap((passage) => layout.symbols[passages[passage]!.symbol] ?? []);
    const withOwners = new Set(
      symbols.flatMap((symbol) => [layout.symbols[symbol.parent] ?? symbol, symbol]),
    );
    if (withOwners.size > 0) packing.addSignatures(file, source, [...withOwners]);
  }
  for (const { file } of ranking.files.filter(isRunnerUp).slice(0, LISTED_PATHS)) packing.addPath(file);
}
