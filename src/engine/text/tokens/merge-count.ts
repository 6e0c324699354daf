import { int32s } from '../../base/scratch';

const POSITIONS = 2 ** 26;

/**
 * How many tokens byte-pair encoding makes of `length` bytes: the pair of lowest rank merges first, leftmost on a tie.
 * A heap keeps this at n log n, where js-tiktoken takes seconds on one long line.
 */
export function countMerged(length: number, rankOf: (start: number, end: number) => number): number {
  const next = int32s(length);
  const previous = int32s(length + 1);
  const pairRanks = int32s(length);
  const heap: number[] = [];

  const offerPairAt = (start: number) => {
    const second = next[start]!;
    const rank = second < length ? rankOf(start, next[second]!) : -1;
    pairRanks[start] = rank;
    if (rank >= 0) push(heap, rank * POSITIONS + start);
  };

  for (let i = 0; i < length; i++) {
    next[i] = i + 1;
    previous[i + 1] = i;
  }
  for (let i = 0; i < length; i++) offerPairAt(i);

  let count = length;
  while (heap.length > 0) {
    const entry = pop(heap);
    const start = entry % POSITIONS;
    const isOutdated = pairRanks[start] !== (entry - start) / POSITIONS;
    if (isOutdated) continue;
    const second = next[start]!;
    pairRanks[second] = -1;
    next[start] = next[second]!;
    previous[next[second]!] = start;
    count--;
    offerPairAt(start);
    if (start > 0) offerPairAt(previous[start]!);
  }
  return count;
}

function push(heap: number[], value: number): void {
  let at = heap.length;
  for (let parent = (at - 1) >> 1; at > 0 && heap[parent]! > value; at = parent, parent = (at - 1) >> 1) {
    heap[at] = heap[parent]!;
  }
  heap[at] = value;
}

function pop(heap: number[]): number {
  const least = heap[0]!;
  const value = heap.pop()!;
  if (heap.length === 0) return least;
  let at = 0;
  for (let child = 1; child < heap.length; at = child, child = 2 * at + 1) {
    if (child + 1 < heap.length && heap[child + 1]! < heap[child]!) child++;
    if (heap[child]! >= value) break;
    heap[at] = heap[child]!;
  }
  heap[at] = value;
  return least;
}
