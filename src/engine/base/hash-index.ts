import { int32s } from './scratch';

/** Where each of a few distinct 32-bit hashes is in their list. A Map is ten times slower, since it boxes half of them. */
export class HashIndex {
  private readonly keys: Int32Array;
  /** So sparse that nearly every other hash meets an empty cell. A cell holds a place in `keys` plus one. */
  private readonly cells: Int32Array;

  constructor(hashes: number[]) {
    this.keys = new Int32Array(hashes);
    const cells = (this.cells = new Int32Array(
      2 ** Math.max(12, Math.ceil(Math.log2(hashes.length + 1)) + 5),
    ));
    hashes.forEach((hash, place) => {
      let cell = hash & (cells.length - 1);
      while (cells[cell] !== 0) cell = (cell + 1) & (cells.length - 1);
      cells[cell] = place + 1;
    });
  }

  get size(): number {
    return this.keys.length;
  }

  /** Or -1. */
  indexOf(hash: number): number {
    const { keys, cells } = this;
    const mask = cells.length - 1;
    for (let cell = hash & mask; cells[cell] !== 0; cell = (cell + 1) & mask)
      if (keys[cells[cell]! - 1] === (hash | 0)) return cells[cell]! - 1;
    return -1;
  }

  /** `indexOf` for each hash of a list. */
  translate(list: Uint32Array): Int32Array {
    const places = int32s(list.length).fill(-1);
    for (let at = this.next(list, 0); at < list.length; at = this.next(list, at + 1))
      places[at] = this.indexOf(list[at]!);
    return places;
  }

  /** The positions in a list that hold one of the hashes. */
  positionsIn(list: Uint32Array): number[] {
    const positions: number[] = [];
    for (let at = this.next(list, 0); at < list.length; at = this.next(list, at + 1)) positions.push(at);
    return positions;
  }

  /** The same for each of the hashes. */
  groupsIn(list: Uint32Array): Int32Array[] {
    const [positions, places] = [int32s(list.length), int32s(list.length)];
    const sizes = int32s(this.size);
    let count = 0;
    for (let at = this.next(list, 0); at < list.length; at = this.next(list, at + 1), count++) {
      positions[count] = at;
      sizes[(places[count] = this.indexOf(list[at]! | 0))]!++;
    }
    const groups = Array.from(sizes, (size) => int32s(size));
    while (count-- > 0) groups[places[count]!]![--sizes[places[count]!]!] = positions[count]!;
    return groups;
  }

  /** The first of those from `at` on, or the list's length. Every term that is scanned passes this one small loop. */
  next(list: Uint32Array, at: number): number {
    const { cells } = this;
    const mask = cells.length - 1;
    while (at < list.length && (cells[list[at]! & mask] === 0 || this.indexOf(list[at]! | 0) < 0)) at++;
    return at;
  }
}
