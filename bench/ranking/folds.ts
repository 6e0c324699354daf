import type { Weights } from '../../src/engine/ranking/model';
import { readCache, writeCache } from './cache';
import { groupBy } from './tasks';

const FOLDS = 4;

/** Splits repositories, never tasks, into folds of about equal size. */
export function foldsOf(items: { repo: string }[]): string[][] {
  const folds = Array.from({ length: FOLDS }, () => ({ size: 0, repos: [] as string[] }));
  for (const [repo, own] of [...groupBy(items, (item) => item.repo)].sort(
    ([, a], [, b]) => b.length - a.length,
  )) {
    const smallest = folds.reduce((a, b) => (b.size < a.size ? b : a));
    smallest.repos.push(repo);
    smallest.size += own.length;
  }
  return folds.map(({ repos }) => repos).filter((repos) => repos.length > 0);
}

export function writeFoldWeights(byRepo: Map<string, Weights>): void {
  writeCache('fold-weights', '', byRepo);
}

export function readFoldWeights(): (repo: string) => Weights {
  const byRepo = readCache('fold-weights', '') as Map<string, Weights> | undefined;
  return (repo) => {
    const weights = byRepo?.get(repo);
    if (!weights)
      throw new Error(
        `There are no weights fitted without ${repo}. Run npm run bench:fit on these tasks first.`,
      );
    return weights;
  };
}
