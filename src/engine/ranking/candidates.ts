import { best, bestPlaces, largest } from '../base/collections';
import { float64s } from '../base/scratch';
import { columnsOf, placesOf } from '../index/columns';
import type { IndexedFile } from '../index/corpus';
import { cutsOf } from '../index/cuts';
import { layoutOf } from '../index/layout';
import type { Role } from '../index/roles';
import type { LineRange } from '../text/ranges';
import type { Hint } from './hints';
import type { History } from './history';
import { type Match, matchAt, type Matching } from './matching';
import { type Meaning, nearestFiles } from './meaning';
import { type Column, column } from './model';
import { passageRarities, type Passages, readPassages, scorePassages } from './passages';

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
const ROLE_WEIGHTS: Record<Role, number> = {
  source: 1,
  style: 0.4,
  config: 0.4,
  example: 0.35,
  vendored: 0.35,
  docs: 0.3,
  test: 0.3,
  generated: 0.2,
};
/** A test or a doc often repeats the task word for word, and may not run away with the score. */
const MAX_RELATIVE = 1.2;

const counted = (value: number, role: Role) => (role === 'source' ? value : value / 2);
const relativeTo = (top: number, value: number) => (top > 0 ? Math.min(MAX_RELATIVE, value / top) : 0);

/** Each match's value over the highest among source files, so that it means the same in every workspace. */
export function relativeValues<Item extends Match>(
  items: Item[],
  valueOf: (item: Item, row: number) => number,
): Column {
  const values = column(items, valueOf);
  let top = 0;
  for (let row = 0; row < values.length; row++) top = Math.max(top, counted(values[row]!, items[row]!.role));
  for (let row = 0; row < values.length; row++) values[row] = relativeTo(top, values[row]!);
  return values;
}

/** The same for the files at these places, added to `totals`, and with the precision of a signal. */
function addRelative(
  totals: Float64Array,
  weight: number,
  values: Float64Array,
  places: number[],
  roles: Role[],
) {
  let top = 0;
  for (const index of places) {
    const value = Math.fround(values[index]!);
    if (value > top) top = Math.max(top, counted(value, roles[index]!));
  }
  for (const index of places)
    if (values[index]! > 0)
      totals[index]! += weight * Math.fround(relativeTo(top, Math.fround(values[index]!)));
}

/** For the files at these places of the corpus. The others have minus infinity. */
function roughScores({ corpus, query, roles, scores }: Matching, history: History, places: number[]) {
  const { logLengths } = columnsOf(corpus.files);
  const spread = <Value>(byFile: ReadonlyMap<IndexedFile, Value>, valueOf: (it: Value) => number) => {
    const values = float64s(roles.length);
    for (const [file, value] of byFile) values[placesOf(corpus.files).get(file)!] = valueOf(value);
    return values;
  };
  const frames = spread(query.mentions, ({ frame }) => frame);
  const paths = spread(query.mentions, ({ path }) => path);
  const rough = float64s(roles.length).fill(-Infinity);
  const inPath = float64s(roles.length);
  for (const index of places) {
    rough[index] = logLengths[index]! / 8 + 2 * frames[index]!;
    inPath[index] = scores.stem[index]! + scores.folders[index]! / 2;
  }
  const parts: [weight: number, values: Float64Array][] = [
    [1.5, scores.text],
    [1.5, scores.title],
    [1, scores.names],
    [1, inPath],
    [0.6, scores.defines],
    [1, spread(history.similar, Number)],
    [0.6, spread(history.withTests, Number)],
  ];
  for (const [weight, values] of parts) addRelative(rough, weight, values, places, roles);
  for (const index of places) rough[index] = rough[index]! * ROLE_WEIGHTS[roles[index]!] + 3 * paths[index]!;
  return rough;
}

/** The allowed files that meet the query at all, or are among `others`. */
function placesFound({ corpus, query, scores }: Matching, others: number[], isAllowed: Outlook['isAllowed']) {
  const { text, stem, folders, defines } = scores;
  const isOther = new Uint8Array(text.length);
  for (const index of others) isOther[index] = 1;
  const places: number[] = [];
  for (let index = 0; index < text.length; index++) {
    const isFound = text[index]! + stem[index]! + folders[index]! + defines[index]! > 0 && !query.isVague;
    if ((isFound || isOther[index]) && isAllowed(corpus.files[index]!)) places.push(index);
  }
  return places;
}

function bestOfRole(role: Role, roles: Role[], rough: Float64Array): number[] {
  const values = float64s(rough.length);
  for (let index = 0; index < rough.length; index++)
    values[index] = roles[index] === role ? rough[index]! : -Infinity;
  return bestPlaces(values, OF_OTHER_ROLES).filter((index) => roles[index] === role);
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
  const chosen = [
    ...new Set([
      ...bestPlaces(rough, CANDIDATES),
      ...bestOfRole('test', roles, rough),
      ...bestOfRole('docs', roles, rough),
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
