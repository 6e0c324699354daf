import { sum } from '../../src/engine/base/collections';

export interface Forecast {
  chance: number;
  isTrue: boolean;
}

/** How often a true case was given a higher chance than a false one. A tie counts half. */
export function areaUnderCurve(forecasts: Forecast[]): number {
  const [trues, falses] = [true, false].map((truth) => forecasts.filter(({ isTrue }) => isTrue === truth));
  const wins = sum(trues!, (a) => sum(falses!, (b) => (1 + Math.sign(a.chance - b.chance)) / 2));
  return wins / (trues!.length * falses!.length);
}

/** From the least sure third to the surest. */
export function inThirds<Item extends Forecast>(forecasts: Item[]): Item[][] {
  const sorted = forecasts.toSorted((a, b) => a.chance - b.chance);
  const edge = (third: number) => Math.round((third * sorted.length) / 3);
  return [0, 1, 2].map((third) => sorted.slice(edge(third), edge(third + 1)));
}
