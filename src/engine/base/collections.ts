import { float64s } from './scratch';

/** `compute`, remembered for as long as its argument lives. */
export function remembered<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined) known.set(key, (value = compute(key)));
    return value;
  };
}

export function append<Key, Value>(groups: Map<Key, Value[]>, key: Key, value: Value): void {
  const group = groups.get(key);
  if (group) group.push(value);
  else groups.set(key, [value]);
}

export function increase<Key>(totals: Map<Key, number>, key: Key, amount = 1): void {
  totals.set(key, (totals.get(key) ?? 0) + amount);
}

export function sum<Item>(items: Iterable<Item>, valueOf: (item: Item) => number): number {
  let total = 0;
  for (const item of items) total += valueOf(item);
  return total;
}

/** The largest value, or 0. */
export function largest<Item>(items: Iterable<Item>, valueOf: (item: Item) => number): number {
  let most = 0;
  for (const item of items) most = Math.max(most, valueOf(item));
  return most;
}

/** The `count` items of highest value, highest first. Equal items keep their order. */
export function best<Item>(items: readonly Item[], count: number, valueOf: (item: Item) => number): Item[] {
  const values = float64s(items.length);
  for (let i = 0; i < items.length; i++) values[i] = valueOf(items[i]!);
  return bestPlaces(values, count).map((place) => items[place]!);
}

/** Up to this many are found sooner by insertion than by sorting all. */
const MOST_INSERTED = 300;

/** Where the `count` highest values are, highest first. Equal ones keep their order. */
export function bestPlaces(values: ArrayLike<number>, count = Infinity): number[] {
  const size = Math.floor(Math.min(count, values.length));
  const places: number[] = [];
  if (size > MOST_INSERTED) {
    for (let place = 0; place < values.length; place++) places.push(place);
    return places.sort((a, b) => values[b]! - values[a]!).slice(0, size);
  }
  let least = -Infinity;
  for (let place = 0; place < values.length && size > 0; place++) {
    const value = values[place]!;
    if (places.length < size) places.push(place);
    else if (!(value > least)) continue;
    let at = places.length - 1;
    for (; at > 0 && value > values[places[at - 1]!]!; at--) places[at] = places[at - 1]!;
    places[at] = place;
    least = values[places[places.length - 1]!]!;
  }
  return places;
}

/** The highest of some numbers, or 0. */
export function peakOf(values: ArrayLike<number>): number {
  let most = 0;
  for (let at = 0; at < values.length; at++) if (values[at]! > most) most = values[at]!;
  return most;
}

/** The first answer that `find` gives. */
export function firstFound<Item, Found>(
  items: Iterable<Item>,
  find: (item: Item) => Found | undefined,
): Found | undefined {
  for (const item of items) {
    const found = find(item);
    if (found !== undefined) return found;
  }
  return undefined;
}

/** By bisection: `holds` must be true of the first items and false of the rest. */
export function countWhile<Item>(items: Item[], holds: (item: Item) => boolean): number {
  let low = 0;
  for (let high = items.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (holds(items[middle]!)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Code-unit order, which no locale changes. */
export function byPath(a: { path: string }, b: { path: string }): number {
  return a.path < b.path ? -1 : a.path > b.path ? 1 : 0;
}
