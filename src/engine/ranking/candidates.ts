import { best, largest } from '../base/collections';
import { columnsOf, placesOf } from '../index/columns';
import type { IndexedFile } from '../index/corpus';
import { type Layout, layoutOf } from '../index/layout';
import type { Role } from '../index/roles';
import type { LineRange } from '../text/ranges';
import type { Hint } from './hints';
import type { History } from './history';
import { type Match, matchAt, type Matching, placesWhere } from './matching';
import { type Meaning, nearestFiles } from './meaning';
import { type Column, column } from './model';
import { type Passage, passageRarities, readPassages, scorePassages } from './passages';

/** A file that is worth a closer look. */
export interface Candidate extends Match {
  layout: Layout;
  passages: Passage[];
  /** The rough score that chose it. */
  rough: number;
}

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

/** Each match's value over the highest among source files, so that it means the same in every workspace. */
export const relativeValues = <Item extends Match>(items: Item[], valueOf: (item: Item) => number) =>
  relativeTo(column(items, valueOf), (row) => items[row]!.role === 'source');

function relativeTo(values: Column, isSource: (row: number) => boolean): Column {
  let top = 0;
  for (let row = 0; row < values.length; row++)
    if (values[row]! > top) top = Math.max(top, isSource(row) ? values[row]! : values[row]! / 2);
  for (let row = 0; row < values.length; row++)
    values[row] = top > 0 ? Math.min(MAX_RELATIVE, values[row]! / top) : 0;
  return values;
}

/** For the files at these places of the corpus. */
function roughScores({ corpus, query, roles, scores }: Matching, history: History, places: number[]) {
  const { lengths } = columnsOf(corpus.files);
  const spread = <Value>(byFile: ReadonlyMap<IndexedFile, Value>, valueOf: (it: Value) => number) => {
    const values = new Float64Array(lengths.length);
    for (const [file, value] of byFile) values[placesOf(corpus.files).get(file)!] = valueOf(value);
    return values;
  };
  const parts: [weight: number, values: Float64Array][] = [
    [1.5, scores.text],
    [1.5, scores.title],
    [1, scores.names],
    [1, scores.stem.map((stem, index) => stem + scores.folders[index]! / 2)],
    [0.6, scores.defines],
    [1, spread(history.similar, Number)],
    [0.6, spread(history.withTests, Number)],
  ];
  const frames = spread(query.mentions, ({ frame }) => frame);
  const paths = spread(query.mentions, ({ path }) => path);
  const rough = new Float64Array(lengths.length);
  for (const index of places) rough[index] = Math.log1p(lengths[index]!) / 8 + 2 * frames[index]!;
  const values = new Float32Array(places.length);
  for (const [weight, all] of parts) {
    for (let row = 0; row < places.length; row++) values[row] = all[places[row]!]!;
    relativeTo(values, (row) => roles[places[row]!] === 'source');
    for (let row = 0; row < places.length; row++) rough[places[row]!]! += weight * values[row]!;
  }
  for (const index of places) rough[index] = rough[index]! * ROLE_WEIGHTS[roles[index]!] + 3 * paths[index]!;
  return rough;
}

export function chooseCandidates(
  matching: Matching,
  history: History,
  { focus, isAllowed, meaning, hints }: Outlook,
  holders: ReadonlySet<IndexedFile>,
): { candidates: Candidate[]; rarities: number[] } {
  const { corpus, query, roles } = matching;
  const { text, stem, folders, defines } = matching.scores;
  const placesAmong = (files: Iterable<IndexedFile>) =>
    new Set(Array.from(files, (it) => placesOf(corpus.files).get(it)));
  const sought = placesAmong([
    ...(meaning && !query.isVague ? nearestFiles(meaning, matching, isAllowed) : []),
    ...hints.map(({ file }) => file),
  ]);
  const mentioned = placesAmong(query.mentions.keys());
  const isFound = (index: number) =>
    text[index]! + stem[index]! + folders[index]! + defines[index]! > 0 && !query.isVague;
  const places = placesWhere(
    matching,
    (index) =>
      (isFound(index) || mentioned.has(index) || sought.has(index)) && isAllowed(corpus.files[index]!),
  );
  const rough = roughScores(matching, history, places);
  const bestOf = (count: number, some: number[]) => best(some, count, (index) => rough[index]!);
  const ofRole = (role: Role) => places.filter((index) => roles[index] === role);
  const among = (some: Set<number | undefined>) =>
    some.size > 0 ? places.filter((index) => some.has(index)) : [];
  const chosen = [
    ...new Set([
      ...bestOf(CANDIDATES, places),
      ...bestOf(OF_OTHER_ROLES, ofRole('test')),
      ...bestOf(OF_OTHER_ROLES, ofRole('docs')),
      ...bestOf(IN_FOCUS, among(placesAmong(focus.keys()))),
      ...bestOf(HOLDERS, among(placesAmong(holders))),
      ...among(sought),
    ]),
  ];
  const topRough = largest(chosen, (index) => rough[index]!);

  const candidates = chosen.map((index): Candidate => {
    const match = matchAt(matching, index);
    const layout = layoutOf(match.file.analysis);
    return {
      ...match,
      rough: rough[index]! / (topRough || 1),
      layout,
      passages: readPassages(matching, match, layout),
    };
  });
  const rarities = passageRarities(
    matching,
    candidates.map(({ passages }) => passages),
  );
  for (const { passages, layout } of candidates) scorePassages(matching, passages, layout, rarities);
  return { candidates, rarities };
}
