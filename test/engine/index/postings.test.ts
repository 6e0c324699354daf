import fc from 'fast-check';
import { expect, test } from 'vitest';
import { adopt, coverageOf, invert } from '../../../src/engine/index/inverted';
import { TermIndexKeeper } from '../../../src/engine/index/live/term-index';
import { findPostings } from '../../../src/engine/index/postings';

// Few values, and some with the same low bits, so that lists share terms and cells collide.
const hash = fc.tuple(fc.nat(12), fc.constantFrom(0, 2 ** 20, 2 ** 31)).map(([low, high]) => low + high);

function plainly(lists, hashes) {
  return lists.map((list) =>
    hashes.flatMap((it, wanted) => [...list.keys()].flatMap((at) => (list[at] === it ? [[wanted, at]] : []))),
  );
}

test('postings are the same whichever lists are inverted', async () => {
  const list = fc.record({ terms: fc.array(hash), isInverted: fc.boolean(), copies: fc.nat(2) });
  await fc.assert(
    fc.asyncProperty(
      fc.array(list, { minLength: 30, maxLength: 90, size: 'max' }),
      fc.uniqueArray(hash),
      async (made, hashes) => {
        const all = made.map((it) => ({ ...it, terms: Uint32Array.from(it.terms) }));
        const inverted = all.filter(({ isInverted }) => isInverted).map(({ terms }) => terms);
        adopt(await invert(inverted), inverted);
        const lists = all.flatMap(({ terms, copies }) => Array(copies).fill(terms));
        const { starts, wanted, positions, frequencies } = findPostings(lists, hashes);
        const found = lists.map((_, at) =>
          Array.from(wanted.subarray(starts[at], starts[at + 1]), (it, nth) => [
            it,
            positions[starts[at] + nth],
          ]),
        );
        expect(found).toEqual(plainly(lists, hashes));
        expect([...frequencies]).toEqual(
          hashes.map((_, at) => found.flat().filter(([it]) => it === at).length),
        );
      },
    ),
    { seed: 19, numRuns: 60 },
  );
});

const corpusOf = (keys) => ({
  files: keys.map((key) => ({
    key: String(key),
    analysis: {
      terms: Uint32Array.from({ length: 1000 }, (_, at) => key + at),
      nameHashes: Uint32Array.of(key),
    },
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
  const { inversion, others } = coverageOf(files.map(({ analysis }) => analysis.terms));
  expect(others).toEqual([98, 99]);
  expect(
    findPostings(
      files.map(({ analysis }) => analysis.terms),
      [1, 101, 1100],
    ).frequencies,
  ).toEqual(Uint32Array.of(0, 100, 1));
  built[0].terms.positions[0] = 4417;
  expect(inversion.positions[0]).toBe(4417);

  await keeper.follow(corpusOf(keysFrom(50)));
  expect(built).toHaveLength(2);
});
