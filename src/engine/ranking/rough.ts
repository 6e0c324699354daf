/** A score from what is known of every file, which chooses the few that get a closer look. */
import { remembered } from '../base/collections';
import { float64s } from '../base/scratch';
import { columnsOf, placesOf } from '../index/columns';
import type { IndexedFile } from '../index/corpus';
import type { Role } from '../index/roles';
import type { History } from './history';
import type { Match, Matching } from './matching';
import { type Column, column } from './model';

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

const weightsOf = remembered((roles: Role[]) => new Float64Array(roles.map((role) => ROLE_WEIGHTS[role])));

/** As `relativeValues` for the files at these places, added to `totals`, and with the precision of a signal. */
function addRelative(
  totals: Float64Array,
  weight: number,
  values: Float64Array,
  places: Int32Array,
  roles: Role[],
) {
  let top = 0;
  for (let at = 0; at < places.length; at++) {
    const value = Math.fround(values[places[at]!]!);
    if (value > top) top = Math.max(top, counted(value, roles[places[at]!]!));
  }
  for (let at = 0; at < places.length; at++) {
    const value = values[places[at]!]!;
    if (value > 0) totals[places[at]!]! += weight * Math.fround(relativeTo(top, Math.fround(value)));
  }
}

/** For the files at these places of the corpus. The others have minus infinity. */
export function roughScores(
  { corpus, query, roles, scores }: Matching,
  history: History,
  places: Int32Array,
): Float64Array {
  const { logLengths } = columnsOf(corpus.files);
  const placeOf = (file: IndexedFile) => placesOf(corpus.files).get(file)!;
  const rough = float64s(roles.length).fill(-Infinity);
  const inPath = float64s(roles.length);
  for (let at = 0; at < places.length; at++) {
    const index = places[at]!;
    rough[index] = logLengths[index]! / 8;
    inPath[index] = scores.stem[index]! + scores.folders[index]! / 2;
  }
  for (const [file, { frame }] of query.mentions) rough[placeOf(file)]! += 2 * frame;
  addRelative(rough, 1.5, scores.text, places, roles);
  addRelative(rough, 1.5, scores.title, places, roles);
  addRelative(rough, 1, scores.names, places, roles);
  addRelative(rough, 1, inPath, places, roles);
  addRelative(rough, 0.6, scores.defines, places, roles);
  // Only the credited places are read, so the two credits can take turns in it.
  const values = float64s(roles.length);
  const addCredit = (weight: number, credit: Map<IndexedFile, number>) => {
    for (const [file, value] of credit) values[placeOf(file)] = value;
    const credited = Array.from(credit.keys(), placeOf).filter((index) => rough[index] !== -Infinity);
    addRelative(rough, weight, values, new Int32Array(credited), roles);
  };
  addCredit(1, history.similar);
  addCredit(0.6, history.withTests);
  const weights = weightsOf(roles);
  for (let index = 0; index < rough.length; index++) rough[index]! *= weights[index]!;
  for (const [file, { path }] of query.mentions) rough[placeOf(file)]! += 3 * path;
  return rough;
}
