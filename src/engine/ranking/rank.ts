import { best, sum } from '../base/collections';
import { placesOf } from '../index/columns';
import type { Corpus, IndexedFile } from '../index/corpus';
import { cutsOf } from '../index/cuts';
import type { Layout } from '../index/layout';
import { roleOf } from '../index/roles';
import type { Query } from '../task/query';
import { type Candidate, chooseCandidates, layoutOfCandidate, type Outlook } from './candidates';
import { exactHolders, holdersFirst } from './exact-names';
import { fuse, fusePassages } from './fusion';
import { hintedScores, hintedShares, weighHints } from './hints';
import { type History, readHistory } from './history';
import { matchAt, matchFiles, type Matching } from './matching';
import type { Meaning } from './meaning';
import { scoreAll, type Signals, softmax, type Weights } from './model';
import { readPassages, scorePassages } from './passages';
import { fileSignals } from './signals/file-signals';
import { passageSignals } from './signals/passage-signals';
import fitted from './weights.json';

export interface RankedFile extends Candidate {
  /** The chance that this is the file the task needs. The scores of a ranking add up to 1. */
  score: number;
}

export interface Ranking extends Matching, Outlook {
  history: History;
  weights: Weights;
  /** Best first. */
  files: RankedFile[];
  /** The same files in the order of the rows of `signals`. */
  candidates: Candidate[];
  signals: Signals;
  passageRarities: number[];
  /** Set when semantic search is on and has its model. */
  meaning?: Meaning & { doubt: number };
}

export interface RankOptions extends Partial<Outlook> {
  weights?: Weights;
}

/** A ranked file, with the chance for each of its passages that it is the one needed in that file. */
export interface WeighedFile extends RankedFile {
  layout: Layout;
  shares: number[];
}

// No fitting task asks for a test or a doc, or gives an order that names its file, so these two are set by reason: what
// the user asks for by kind should beat an equal source file, and what they name should beat all else.
const WANTED_ROLE_BONUS = 2.5;
const NAMED_FILE_BONUS = 4;
/** Enough to decide between files that match about equally, and no more. */
const FOCUS_BONUS = { active: 1, edited: 0.7, none: 0 };

/** Orders files by the first pass alone, so a cold index ranks as a warm one does. */
export function rankFiles(corpus: Corpus, query: Query, options: RankOptions = {}): Ranking {
  return rankMatches(matchFiles(corpus, query), options);
}

export function rankMatches(found: Matching, options: RankOptions): Ranking {
  const { weights = fitted, isAllowed = () => true, meaning, hints: offered = [] } = options;
  const focus: Outlook['focus'] = options.focus ?? new Map();
  const history = readHistory(found);
  const holders = exactHolders(found);
  const outlook = { focus, isAllowed, meaning, hints: offered };
  const { candidates, rarities } = chooseCandidates(found, history, outlook, holders);
  const signals = fileSignals(found, candidates, history);
  const bonusOf = ({ file, mention }: Candidate) =>
    FOCUS_BONUS[focus.get(file) ?? 'none'] +
    (1 - found.query.isLong) *
      (WANTED_ROLE_BONUS * Number(found.query.wanted.has(roleOf(file))) +
        NAMED_FILE_BONUS * Number(mention?.isAskedFor ?? false));
  const byWords = scoreAll(weights.files, signals);
  const fused = meaning && fuse(byWords, candidates, found, meaning);
  const withBonus = (fused?.scores ?? byWords).map((score, row) => score + bonusOf(candidates[row]!));
  const unhinted = softmax(holdersFirst(withBonus, candidates, holders, found.query.isChange));
  const hints = weighHints(offered, unhinted);
  const scores = hintedScores(
    unhinted,
    candidates.map(({ file }) => file),
    hints,
  );
  const files = best(
    candidates.map((candidate, row) => ({ ...candidate, score: scores[row]! })),
    Infinity,
    ({ score }) => score,
  );
  return {
    ...found,
    history,
    weights,
    files,
    candidates,
    signals,
    passageRarities: rarities,
    focus,
    hints,
    barred: options.barred,
    meaning: fused && { ...meaning, doubt: fused.doubt },
    isAllowed,
  };
}

/** The ranking without these files. The others keep their order and share their score, and so their budget. */
export function without(ranking: Ranking, excluded: ReadonlySet<IndexedFile>): Ranking {
  const files = ranking.files.filter(({ file }) => !excluded.has(file));
  const total = sum(files, ({ score }) => score);
  return {
    ...ranking,
    isAllowed: (file) => !excluded.has(file) && ranking.isAllowed(file),
    files: files.map((file) => ({ ...file, score: file.score / total })),
  };
}

/** Any file of the corpus as the ranking sees it. One that was no candidate has a score of 0. */
export function rankedFileOf(ranking: Ranking, file: IndexedFile): RankedFile {
  const { files, corpus, passageRarities } = ranking;
  const ranked = files.find((it) => it.file === file);
  if (ranked) return ranked;
  const match = matchAt(ranking, placesOf(corpus.files).get(file)!);
  const passages = readPassages(ranking, file.analysis, cutsOf(file.analysis));
  return { ...match, passages: scorePassages(ranking, passages, passageRarities), rough: 0, score: 0 };
}

/** Only the likeliest files wait for the parser. The others are cut by their outline, however warm the index is. */
const PARSED_FILES = 3;
const PARSED_SCORE = 0.15;

export const isParsed = ({ score }: RankedFile, rank: number) =>
  rank === 0 || (rank < PARSED_FILES && score >= PARSED_SCORE);

export function weighPassages(ranking: Ranking, files: RankedFile[], firstRank = 0): Promise<WeighedFile[]> {
  return Promise.all(
    files.map(async (ranked, at) => {
      const file = isParsed(ranked, firstRank + at) ? await recutByParser(ranking, ranked) : ranked;
      const layout = layoutOfCandidate(file);
      const signals = passageSignals(ranking, file);
      const byWords = scoreAll(ranking.weights.passages, signals);
      const scores = ranking.meaning ? fusePassages(byWords, file, ranking.meaning) : byWords;
      return { ...file, layout, shares: hintedShares(softmax(scores), file, layout.chunks, ranking.hints) };
    }),
  );
}

export async function recutByParser<File extends Candidate>(ranking: Ranking, ranked: File): Promise<File> {
  const { analysis } = ranked.file;
  const passages = readPassages(
    ranking,
    analysis,
    cutsOf(analysis, await ranking.corpus.symbolsOf(ranked.file)),
  );
  return { ...ranked, passages: scorePassages(ranking, passages, ranking.passageRarities) };
}
