import type { IndexedFile } from '../index/corpus';
import type { LineRange } from '../text/ranges';
import { logistic, scoreAll } from './model';
import type { NeededFile } from './needs';
import type { Ranking } from './rank';
import { confidenceSignals } from './signals/confidence-signals';

/** Below the first, something is more likely missing than not. */
export const UNSURE = 0.5;
const SURE = 0.8;

export type Level = 'low' | 'medium' | 'high';

export const levelOf = (chance: number): Level =>
  chance < UNSURE ? 'low' : chance < SURE ? 'medium' : 'high';

/** The chance that these lines hold all that the task needs. */
export function chanceOfHolding(
  ranking: Ranking,
  needed: NeededFile[],
  linesOf: (file: IndexedFile) => LineRange[],
): number {
  if (!needed.some(({ file }) => linesOf(file).length > 0)) return 0;
  return logistic(scoreAll(ranking.weights.confidence, confidenceSignals(ranking, needed, linesOf))[0]!);
}
