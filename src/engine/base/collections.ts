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
  const values = new Float64Array(items.length);
  for (let i = 0; i < items.length; i++) values[i] = valueOf(items[i]!);
  // A typed array sorts many times faster than a comparator does.
  const least = items.length > 4 * count ? values.toSorted().at(-count)! : -Infinity;
  const indexes: number[] = [];
  for (let i = 0; i < items.length; i++) if (!(values[i]! < least)) indexes.push(i);
  return indexes
    .sort((a, b) => values[b]! - values[a]!)
    .slice(0, count)
    .map((index) => items[index]!);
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
