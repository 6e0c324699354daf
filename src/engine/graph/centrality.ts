import { remembered, sum } from '../base/collections';
import type { Corpus, IndexedFile } from '../index/corpus';
import { type Role, roleOf } from '../index/roles';
import { importGraphOf } from './import-graph';

const DAMPING = 0.7;
const ROUNDS = 20;
const ROLE_WEIGHTS: Record<Role, number> = {
  source: 1,
  example: 0.03,
  test: 0.02,
  docs: 0.02,
  config: 0.01,
  style: 0.01,
  vendored: 0.005,
  generated: 0.002,
};

/** PageRank over imports. It starts from size and role, which so order the files that the graph does not join. */
export const centralityOf = remembered(async (corpus: Corpus): Promise<Map<IndexedFile, number>> => {
  const { files } = corpus;
  const graph = await importGraphOf(corpus);
  const indexOf = new Map(files.map((file, at) => [file, at]));
  const targets = files.map((file) => [
    ...new Set(graph.importsOf(file).map(({ target }) => indexOf.get(target)!)),
  ]);
  const weights = files.map(
    (file) => ROLE_WEIGHTS[roleOf(file)] * Math.sqrt(1 + file.analysis.lineKinds.length),
  );
  const total = sum(weights, (weight) => weight);
  const start = Float64Array.from(weights, (weight) => weight / total);
  let ranks = start;
  for (let round = 0; round < ROUNDS; round++) {
    const next = start.slice();
    targets.forEach((imported, at) => {
      // The one added keeps a file that imports a single helper from handing it all that it has.
      for (const target of imported) next[target]! += (DAMPING * ranks[at]!) / (imported.length + 1);
    });
    ranks = next;
  }
  return new Map(files.map((file, at) => [file, ranks[at]!]));
});
