import { best, bestPlaces, largest } from '../base/collections';
import { int32s } from '../base/scratch';
import { placesOf, placesWithRole } from '../index/columns';
import type { IndexedFile } from '../index/corpus';
import { cutsOf } from '../index/cuts';
import { layoutOf } from '../index/layout';
import type { LineRange } from '../text/ranges';
import type { Hint } from './hints';
import type { History } from './history';
import { type Match, matchAt, type Matching } from './matching';
import { type Meaning, nearestFiles } from './meaning';
import { passageRarities, type Passages, readPassages, scorePassages } from './passages';
import { roughScores } from './rough';

/** A file that is worth a closer look. */
export interface Candidate extends Match {
  passages: Passages;
  /** The rough score that chose it. */
  rough: number;
}

/** Its chunks are in the order of the candidate's passages. */
export const layoutOfCandidate = ({ file, passages }: Candidate) =>
  layoutOf(file.analysis, passages.cuts.packed);

/** What decides the candidates beside the task. */
export interface Outlook {
  /** The files that the user is working on. */
  focus: ReadonlyMap<IndexedFile, 'active' | 'edited'>;
  /** Whether the prompt may show a file at all. */
  isAllowed: (file: IndexedFile) => boolean;
  meaning?: Meaning;
  hints: Hint[];
  /** The merged lines that the user has taken out, whose names are not listed either. */
  barred?: ReadonlyMap<IndexedFile, LineRange[]>;
}

const CANDIDATES = 50;
/** The best tests and docs are always among them, for whoever asks for a long list. */
const OF_OTHER_ROLES = 3;
const IN_FOCUS = 10;
const HOLDERS = 30;

/** The allowed files that meet the query at all, or are among `others`. */
function placesFound({ corpus, query, scores }: Matching, others: number[], isAllowed: Outlook['isAllowed']) {
  const { text, stem, folders, defines } = scores;
  const { files } = corpus;
  const { isVague } = query;
  const [isOther, places] = [int32s(files.length), int32s(files.length)];
  for (const index of others) isOther[index] = 1;
  let count = 0;
  for (let index = 0; index < files.length; index++) {
    const isFound = !isVague && text[index]! + stem[index]! + folders[index]! + defines[index]! > 0;
    if ((isOther[index] === 1 || isFound) && isAllowed(files[index]!)) places[count++] = index;
  }
  return places.subarray(0, count);
}

export function chooseCandidates(
  matching: Matching,
  history: History,
  { focus, isAllowed, meaning, hints }: Outlook,
  holders: ReadonlySet<IndexedFile>,
): { candidates: Candidate[]; rarities: number[] } {
  const { corpus, query, roles } = matching;
  const placesAmong = (files: Iterable<IndexedFile>) =>
    [...files].flatMap((it) => placesOf(corpus.files).get(it) ?? []).sort((a, b) => a - b);
  const sought = placesAmong([
    ...(meaning && !query.isVague ? nearestFiles(meaning, matching, isAllowed) : []),
    ...hints.map(({ file }) => file),
  ]);
  const places = placesFound(matching, [...sought, ...placesAmong(query.mentions.keys())], isAllowed);
  const rough = roughScores(matching, history, places);
  const bestAmong = (count: number, files: Iterable<IndexedFile>) =>
    best(placesAmong(files), count, (index) => rough[index]!);
  const bestOfRole = (role: 'test' | 'docs') =>
    best(placesWithRole(roles)[role], OF_OTHER_ROLES, (index) => rough[index]!);
  const chosen = [
    ...new Set([
      ...bestPlaces(rough, CANDIDATES),
      ...bestOfRole('test'),
      ...bestOfRole('docs'),
      ...bestAmong(IN_FOCUS, focus.keys()),
      ...bestAmong(HOLDERS, holders),
      ...sought,
    ]),
  ].filter((index) => rough[index] !== -Infinity);
  const topRough = largest(chosen, (index) => rough[index]!);

  const candidates = chosen.map((index): Candidate => {
    const { analysis } = corpus.files[index]!;
    const passages = readPassages(matching, analysis, cutsOf(analysis));
    return Object.assign(matchAt(matching, index), { rough: rough[index]! / (topRough || 1), passages });
  });
  const rarities = passageRarities(
    matching,
    candidates.map(({ passages }) => passages),
  );
  for (const { passages } of candidates) scorePassages(matching, passages, rarities);
  return { candidates, rarities };
}
