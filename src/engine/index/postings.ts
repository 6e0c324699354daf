/** Where a set of hashes occurs in each of many lists: entries `starts[i]` to `starts[i + 1]` belong to list i. */
export interface Postings {
  starts: Uint32Array;
  /** Which of the hashes. */
  wanted: Uint32Array;
  /** Where in the list. */
  positions: Uint32Array;
  /** For each hash, how often it was found. */
  frequencies: Uint32Array;
}

/**
 * Scans every list. That takes a nanosecond or two a term, and spares an inverted index that would have to be built at
 * each start and mended at each save.
 */
export function findPostings(lists: Uint32Array[], hashes: number[]): Postings {
  const keys = Uint32Array.from(hashes);
  // So sparse that nearly every term meets an empty slot. A slot holds an index into `keys` plus one.
  const slots = new Uint16Array(2 ** Math.max(12, Math.ceil(Math.log2(keys.length + 1)) + 6));
  const mask = slots.length - 1;
  keys.forEach((key, index) => {
    let slot = key & mask;
    while (slots[slot] !== 0) slot = (slot + 1) & mask;
    slots[slot] = index + 1;
  });

  const found: Postings = {
    starts: new Uint32Array(lists.length + 1),
    wanted: new Uint32Array(1024),
    positions: new Uint32Array(1024),
    frequencies: new Uint32Array(keys.length),
  };
  for (let i = 0; i < lists.length; i++) {
    const count = found.starts[i]!;
    if (count + lists[i]!.length > found.wanted.length) {
      found.wanted = grown(found.wanted, 2 * (count + lists[i]!.length));
      found.positions = grown(found.positions, found.wanted.length);
    }
    found.starts[i + 1] = scan(lists[i]!, keys, slots, found, count);
  }
  return found;
}

function scan(
  list: Uint32Array,
  keys: Uint32Array,
  slots: Uint16Array,
  found: Postings,
  count: number,
): number {
  const mask = slots.length - 1;
  for (let position = 0; position < list.length; position++) {
    const hash = list[position]! | 0;
    for (let slot = hash & mask; slots[slot] !== 0; slot = (slot + 1) & mask) {
      const index = slots[slot]! - 1;
      if ((keys[index]! | 0) !== hash) continue;
      found.wanted[count] = index;
      found.positions[count++] = position;
      found.frequencies[index]!++;
    }
  }
  return count;
}

function grown(array: Uint32Array, length: number): Uint32Array {
  const larger = new Uint32Array(length);
  larger.set(array);
  return larger;
}
