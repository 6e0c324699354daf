import fc from 'fast-check';
import { expect, test } from 'vitest';
import { adopt, countOf, coverageOf, inNamesOf, invert } from '../../../src/engine/index/inverted';
import { TermIndexKeeper } from '../../../src/engine/index/live/term-index';
import { findPostings } from '../../../src/engine/index/postings';

// Few values, and some with the same low bits, so that files share terms and cells collide.
const hash = fc.tuple(fc.nat(12), fc.constantFrom(0, 2 ** 20, 2 ** 31)).map(([low, high]) => low + high);

const analysisOf = (terms, names) => ({
  terms: Uint32Array.from(terms),
  counts: Uint16Array.from(terms, (_, at) => 65_535 - at),
  inNames: Uint8Array.from(terms, (_, at) => at % 64),
  nameHashes: Uint32Array.from(names),
  imported: new Uint32Array(0),
});

const rowsOf = ({ files, values }, read) =>
  Array.from(files, (file, at) => [file, ...read(values[at])]).sort((a, b) => a[0] - b[0]);

test('postings are the same whichever contents are inverted, and however many files have each', async () => {
  const content = fc.record({
    terms: fc.uniqueArray(hash),
    names: fc.array(hash),
    isInverted: fc.boolean(),
    copies: fc.nat(3),
  });
  await fc.assert(
    fc.asyncProperty(
      fc.array(content, { minLength: 20, maxLength: 90, size: 'max' }),
      fc.uniqueArray(hash),
      async (made, hashes) => {
        const all = made.map((it, key) => ({
          ...it,
          key: String(key),
          analysis: analysisOf(it.terms, it.names),
        }));
        const inverted = new Map(all.filter((it) => it.isInverted).map((it) => [it.key, it.analysis]));
        adopt(await invert(inverted), inverted);
        const files = all.flatMap((it) => Array.from({ length: it.copies }, () => ({ ...it })));
        const plainly = (list, rowAt) =>
          hashes.map((wanted) =>
            files.flatMap((file, place) =>
              file[list].flatMap((it, at) => (it === wanted ? [[place, ...rowAt(at)]] : [])),
            ),
          );
        expect(
          findPostings(files, 'terms', hashes).map((it) =>
            rowsOf(it, (value) => [countOf(value), inNamesOf(value)]),
          ),
        ).toEqual(plainly('terms', (at) => [65_535 - at, at % 64]));
        expect(findPostings(files, 'nameHashes', hashes).map((it) => rowsOf(it, (value) => [value]))).toEqual(
          plainly('names', (at) => [at]),
        );
      },
    ),
    { seed: 19, numRuns: 60 },
  );
});

const corpusOf = (keys) => ({
  files: keys.map((key) => ({
    key: String(key),
    analysis: analysisOf(
      Array.from({ length: 1000 }, (_, at) => key + at),
      [key],
    ),
  })),
});
const keysFrom = (first) => Array.from({ length: 100 }, (_, at) => first + at);

test('a second thread takes the first one’s postings, until too much has changed', async () => {
  const built = [];
  const exchange = { latest: () => structuredClone(built.at(-1)), offer: (it) => built.push(it) };
  await new TermIndexKeeper(exchange).follow(corpusOf(keysFrom(0)));
  const keeper = new TermIndexKeeper(exchange);
  const { files } = corpusOf(keysFrom(2));
  await keeper.follow({ files });
  expect(built).toHaveLength(1);
  const { index, others } = coverageOf(files);
  expect(others).toEqual([98, 99]);
  expect(findPostings(files, 'terms', [1, 101, 1100]).map((it) => it.files.length)).toEqual([0, 100, 1]);
  built[0].terms.values[0] = 4417;
  expect(index.terms.values[0]).toBe(4417);

  await keeper.follow(corpusOf(keysFrom(50)));
  expect(built).toHaveLength(2);
});
