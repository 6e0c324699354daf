import fc from 'fast-check';
import { expect, test } from 'vitest';
import { chunkTextsOf } from '../../../src/engine/semantic/chunk-texts';
import { cosine, embedChunks, normalised, roughRater } from '../../../src/engine/semantic/vectors';
import { corpusOf } from '../../support/corpus';

const pairs = fc.integer({ min: 1, max: 100 }).chain((length) => {
  const vector = fc
    .array(fc.integer({ min: -1000, max: 1000 }), { minLength: length, maxLength: length })
    .map(normalised);
  return fc.tuple(vector, vector);
});
const stored = (vector) => embedChunks([{ lines: [1, 1], text: 'a' }], [], async () => [vector]);
const total = (values) => values.reduce((a, b) => a + b, 0);

test('a byte a dimension keeps the cosine, and the table gives the sum over positive signs', async () => {
  await fc.assert(
    fc.asyncProperty(pairs, async ([query, vector]) => {
      const vectors = await stored(vector);
      const exact = total(query.map((value, i) => value * vector[i]));
      expect(Math.abs(cosine(vectors, 0, query) - exact)).toBeLessThan(0.01);
      const bySigns = total(
        [...query].map((value, i) => (vectors.values[i] > 0 ? Math.round(4096 * value) : 0)),
      );
      expect(roughRater(query)(vectors)).toBe(bySigns);
    }),
    { seed: 7, numRuns: 200 },
  );
});

test('a chunk is read as its names, its comments and its other words, and a licence is not read', () => {
  const text = `// Copyright 2020 Example. Licensed under the Apache License.
// See the file for details.
import { now } from './clock';
import { log } from './log';

/** Refills the <b>bucket</b>. */
export function topUpHTTPQuota(bucket) {
  const elapsed = now() - bucket.last;
  return elapsed;
}
`;
  const [file] = corpusOf({ 'src/limits/index.js': text }).files;
  expect(chunkTextsOf(file, text).map((chunk) => chunk.text)).toEqual([
    'limits top up http quota: refills the bucket elapsed now last',
  ]);
});
