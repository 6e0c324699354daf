import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bestPlaces } from '../../../src/engine/base/collections';
import { HashIndex } from '../../../src/engine/base/hash-index';
import { float64s, int32s } from '../../../src/engine/base/scratch';

test('the best places are those of a stable sort, whether they are inserted or sorted', () => {
  const value = fc.oneof(fc.nat(5), fc.constant(-Infinity), fc.double({ min: -1, max: 1, noNaN: true }));
  const values = fc.array(value, { maxLength: 700, size: 'max' });
  fc.assert(
    fc.property(values, fc.constantFrom(0, 1, 2.5, 50, 400, Infinity), (all, count) => {
      const sorted = [...all.keys()].sort((a, b) => Number(all[b] > all[a]) - Number(all[a] > all[b]));
      expect(bestPlaces(all, count)).toEqual(sorted.slice(0, count));
    }),
    { seed: 19, numRuns: 200 },
  );
});

test('a hash is found where it is, among others with the same low bits', () => {
  const hash = fc
    .tuple(fc.constantFrom(0, 1, 4094, 4095), fc.nat(15))
    .map(([low, high]) => low + high * 2 ** 28);
  fc.assert(
    fc.property(fc.uniqueArray(hash), fc.array(hash), (hashes, list) => {
      const index = new HashIndex(hashes);
      expect([...index.translate(Uint32Array.from(list))]).toEqual(list.map((it) => hashes.indexOf(it)));
      expect(index.positionsIn(Uint32Array.from(list))).toEqual(
        [...list.keys()].filter((at) => hashes.includes(list[at])),
      );
      expect(index.groupsIn(Uint32Array.from(list)).map((group) => [...group])).toEqual(
        hashes.map((wanted) => [...list.keys()].filter((at) => list[at] === wanted)),
      );
    }),
    { seed: 19, numRuns: 300 },
  );
});

test('a hash is found among more than 65,535', () => {
  const hashes = Array.from({ length: 70_000 }, (_, at) => Math.imul(at, 0x9e3779b1) >>> 0);
  const index = new HashIndex(hashes);
  expect([0, 65_535, 69_999].map((at) => index.indexOf(hashes[at]))).toEqual([0, 65_535, 69_999]);
});

test('scratch arrays of any size start as zeros and never overlap', () => {
  const arrays = [0, 1, 3, 9000, 20_000, 1, 70_000, 5].flatMap((length) => [
    int32s(length),
    float64s(length),
  ]);
  expect(arrays.every((array) => array.every((value) => value === 0))).toBe(true);
  arrays.forEach((array, at) => array.fill(at + 1));
  expect(arrays.every((array, at) => array.every((value) => value === at + 1))).toBe(true);
});
