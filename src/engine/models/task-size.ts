import { sum } from '../base/collections';
import { importGraphOf } from '../graph/import-graph';
import { characterCount } from '../index/analysis';
import type { IndexedFile } from '../index/corpus';
import { roleOf } from '../index/roles';
import type { Ranking } from '../ranking/rank';
import { spreadOf } from '../task/spread';
import { estimateTokens } from '../text/tokens/count';
import type { TaskSize } from './tiers';

const MAX_FILES = 5;
/** A file is likely when it scores this much, relative to the best. */
const LIKELY_SHARE = 0.3;

/** The files that a task is likely to need, how large they are, and how much source depends on them. */
export async function measureTask(
  { corpus, files: all }: Ranking,
  task: string,
): Promise<TaskSize & { files: IndexedFile[] }> {
  const ranked = all.slice(0, MAX_FILES);
  const files = ranked
    .filter(({ score }) => score >= LIKELY_SHARE * ranked[0]!.score)
    .map(({ file }) => file);
  const graph = await importGraphOf(corpus);
  const importers = new Set<IndexedFile>();
  // Who imports a name from an index file depends on the file that the index takes it from.
  for (const edge of files.flatMap((file) => graph.importersOf(file))) {
    importers.add(edge.source);
    for (const { source, names } of edge.isReExport ? graph.importersOf(edge.source) : [])
      if (edge.names.includes('*') || names.some((name) => edge.names.includes(name))) importers.add(source);
  }
  const spread = spreadOf(task);
  // A set's loop also visits what is added during it.
  for (const file of spread === 'chain' ? importers : [])
    if (roleOf(file) === 'source')
      for (const { source, isTypeOnly } of graph.importersOf(file)) if (!isTypeOnly) importers.add(source);
  return {
    files,
    spread,
    reach: [...importers].filter((file) => roleOf(file) === 'source' && !files.includes(file)).length,
    tokens: estimateTokens(task.length + sum(files, ({ analysis }) => characterCount(analysis))),
  };
}
