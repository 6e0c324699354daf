import fc from 'fast-check';
import { expect, test } from 'vitest';
import { blobOf, pack, unpack } from '../../../src/engine/base/packed';
import { fromDatabase, toDatabase } from '../../../src/engine/index/cache/database';

const text = fc.string({ unit: fc.constantFrom(...'a"\\\n\0é語😀', '\ud83d') });
const blob = fc
  .tuple(fc.constantFrom(0, 4, 1000, 150_000, 300_000), fc.nat(255))
  .map(([length, seed]) => Buffer.alloc(length, Uint8Array.of(seed, 1, 2)));
const orNull = (value) => fc.option(value, { nil: null });

const plain = (tables) =>
  Object.values(tables).map((rows) =>
    rows.map((row) =>
      row.map((it) => (it instanceof Uint8Array ? [Buffer.from(it).toString('base64')] : it)),
    ),
  );

test('rows come back from the database as they were, however many bundles they fill', async () => {
  const tables = fc.record({
    contents: fc.array(fc.tuple(text, orNull(blob), orNull(blob)), { maxLength: 6 }),
    files: fc.array(fc.tuple(text, orNull(text), orNull(text), orNull(text))),
    logs: fc.array(fc.tuple(text, orNull(text), orNull(blob)), { maxLength: 2 }),
  });
  await fc.assert(
    fc.asyncProperty(tables, async (given) => {
      const { bytes, checksum } = await toDatabase(given, 'one');
      const read = await fromDatabase(Buffer.from(bytes), 'one');
      expect([plain(read.tables), read.checksum]).toEqual([plain(given), checksum]);
    }),
    { seed: 19, numRuns: 30 },
  );
});

test('arrays that point into a bundle give back their own blob, and not their neighbours’', () => {
  const layout = { words: 'u32', letters: 'u8' };
  const blobs = [1, 5, 0].map((length) =>
    pack(layout, { words: new Uint32Array(length).fill(7), letters: new Uint8Array(length).fill(9) }),
  );
  const bundle = new Uint8Array(Buffer.concat(blobs));
  let offset = 0;
  const inBundle = blobs.map(({ length }) => unpack(layout, bundle.subarray(offset, (offset += length))));
  expect(inBundle.map(blobOf)).toEqual(blobs);
});
