import { best, remembered, sum } from '../base/collections';
import type { Excerpt, IndexedFile } from '../index/corpus';
import type { Closeness, Meaning } from '../ranking/meaning';
import type { LineRange } from '../text/ranges';
import { chunkCount, cosine, type FileVectors, roughRater, vectorOf } from './vectors';

const PEAK_CHUNKS = 3;
const ALIKE = 0.9;

export function compareWith(
  query: Float32Array,
  baseline: number,
  storedFor: (file: IndexedFile) => FileVectors | undefined,
): Meaning {
  // On one scale for every model.
  const closeness = (likeness: number) => (likeness - Math.max(0, baseline)) / (1 - Math.max(0, baseline));
  const vectorsOf = (file: IndexedFile) => {
    const vectors = storedFor(file);
    return vectors && chunkCount(vectors) > 0 ? vectors : undefined;
  };
  const wholeOf = (vectors: FileVectors) => closeness(cosine(vectors, chunkCount(vectors), query));
  const roughOf = roughRater(query);

  const measure = remembered((vectors: FileVectors): Closeness => {
    const chunks = Array.from({ length: chunkCount(vectors) }, (_, row) =>
      closeness(cosine(vectors, row, query)),
    );
    const closest = best(chunks, PEAK_CHUNKS, (it) => it);
    const whole = wholeOf(vectors);
    const least = Math.min(...chunks);
    return {
      whole,
      closest: Math.max(whole, closest[0]!),
      peak: sum(closest, (it) => it) / closest.length,
      ofLines: (lines) => chunks[rowAt(vectors, lines)] ?? least,
    };
  });

  const placeOf = ({ file, lines }: Excerpt) => {
    const vectors = vectorsOf(file);
    const row = vectors ? rowAt(vectors, lines) : -1;
    return vectors && row >= 0 ? { vectors, row } : undefined;
  };
  const asQuery = remembered((excerpt: Excerpt) => {
    const place = placeOf(excerpt);
    return place ? vectorOf(place.vectors, place.row) : null;
  });

  return {
    closenessOf(file) {
      const vectors = vectorsOf(file);
      return vectors && measure(vectors);
    },
    nearest(files, count) {
      const embedded = files.map((file) => ({ file, vectors: vectorsOf(file) })).filter((it) => it.vectors);
      return [wholeOf, roughOf]
        .flatMap((rate) => best(embedded, count, ({ vectors }) => rate(vectors!)))
        .map(({ file }) => file);
    },
    areAlike(a, b) {
      const [vector, place] = [asQuery(a), placeOf(b)];
      return Boolean(vector && place && closeness(cosine(place.vectors, place.row, vector)) >= ALIKE);
    },
  };
}

/** The chunk that holds the middle of these lines, or -1. The parser may have cut the file a little differently. */
function rowAt({ lines }: FileVectors, [first, last]: LineRange): number {
  const middle = (first + last) >> 1;
  let low = 0;
  for (let high = lines.length / 2; low < high;) {
    const row = (low + high) >> 1;
    if (lines[2 * row + 1]! < middle) low = row + 1;
    else high = row;
  }
  return lines[2 * low]! <= middle ? low : -1;
}
