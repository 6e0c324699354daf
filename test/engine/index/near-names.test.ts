import fc from 'fast-check';
import { distance } from 'fastest-levenshtein';
import { expect, test } from 'vitest';
import { nearestNames } from '../../../src/engine/index/near-names';
import { corpusOf } from '../../support/corpus';

const name = fc.string({ unit: fc.constantFrom(...'abcdeAB_é'), minLength: 1, maxLength: 9 });

test('the sieve turns away no name that is near enough, and shares an end', () => {
  const names = [...new Set(fc.sample(name, { seed: 19, numRuns: 600 }))];
  const corpus = corpusOf({ 'all.py': names.map((it) => `def ${it}(): pass\n`).join('') });
  let found = 0;
  for (const word of fc.sample(name, { seed: 20, numRuns: 300 }).filter(({ length }) => length >= 3)) {
    const wanted = word.toLowerCase();
    const edits = word.length < 5 ? 1 : word.length === 6 || word.length === 7 ? 3 : 2;
    const expected = names.filter((it) => {
      const other = it.toLowerCase();
      const sharesEnd = other.slice(0, 2) === wanted.slice(0, 2) || other.slice(-2) === wanted.slice(-2);
      return sharesEnd && distance(wanted, other) <= edits;
    });
    expect(nearestNames(corpus, word, Infinity).sort(), word).toEqual(expected.sort());
    found += expected.length;
  }
  expect(found).toBeGreaterThan(100);
});
