import { remembered } from '../base/collections';
import { float32s } from '../base/scratch';

/** One signal's value in every row: a row is a file or a passage. */
export type Column = Float32Array;
export type Signals = Record<string, Column>;

export function column<Row>(
  rows: readonly Row[],
  valueOf: (row: Row, index: number) => number | boolean,
): Column {
  const values = float32s(rows.length);
  for (let i = 0; i < rows.length; i++) values[i] = +valueOf(rows[i]!, i);
  return values;
}

/**
 * A linear score plus one layer of rectified units, fitted by `npm run bench:fit`. Each unit is its bias, its output
 * weight, and then a weight for each of `signals`.
 */
export interface Scorer {
  signals: string[];
  linear: number[];
  units: number[][];
}

/** Each model reads what those before it say. */
export interface Weights {
  /** Which file, of the candidates. */
  files: Scorer;
  /** Which passage, of one file. */
  passages: Scorer;
  /** Whether a passage is needed, given the likeliest of all. */
  needs: Scorer;
  /** Whether a prompt holds all that is needed. */
  confidence: Scorer;
}

/** The same value in every row. */
export function constants(values: Record<string, number>, rows: number): Signals {
  const signals: Signals = {};
  for (const name in values) signals[name] = float32s(rows).fill(values[name]!);
  return signals;
}

export function scoreAll(scorer: Scorer, signals: Signals): number[] {
  const columns = scorer.signals.map((name) => {
    if (!signals[name])
      throw new Error(`The weights use the signal ${name}, which is gone. Run npm run bench:fit.`);
    return signals[name];
  });
  const { sums, weights } = laidOut(scorer);
  const values = new Float64Array(columns.length);
  const offsets = new Int32Array(columns.length);
  const scores = new Array<number>(columns[0]!.length);
  for (let row = 0; row < scores.length; row++) {
    // Most signals of most rows are 0.
    let count = 0;
    for (let signal = 0; signal < columns.length; signal++) {
      values[count] = columns[signal]![row]!;
      offsets[count] = signal * sums.length;
      if (values[count] !== 0) count++;
    }
    let score = 0;
    for (let first = 0; first < sums.length; first += LANES) {
      let a = sums[first]!.bias;
      let b = sums[first + 1]!.bias;
      let c = sums[first + 2]!.bias;
      let d = sums[first + 3]!.bias;
      for (let at = 0; at < count; at++) {
        const offset = offsets[at]! + first;
        const value = values[at]!;
        a += weights[offset]! * value;
        b += weights[offset + 1]! * value;
        c += weights[offset + 2]! * value;
        d += weights[offset + 3]! * value;
      }
      score += first === 0 ? a : sums[first]!.output * Math.max(0, a);
      score += sums[first + 1]!.output * Math.max(0, b);
      score += sums[first + 2]!.output * Math.max(0, c);
      score += sums[first + 3]!.output * Math.max(0, d);
    }
    scores[row] = score;
  }
  return scores;
}

/** How many sums are made at once, which the processor can overlap. */
const LANES = 4;

/** The linear sum, each unit's, and empty ones to fill the last lanes. Their weights are by signal, then by sum. */
const laidOut = remembered(({ signals, linear, units }: Scorer) => {
  const rows = [[0, 1, ...linear], ...units];
  while (rows.length % LANES !== 0) rows.push([]);
  return {
    sums: rows.map(([bias = 0, output = 0]) => ({ bias, output })),
    weights: Float64Array.from(signals.flatMap((_, signal) => rows.map((row) => row[2 + signal] ?? 0))),
  };
});

/** A score as a chance of its own, whatever the other rows have. */
export const logistic = (score: number) => 1 / (1 + Math.exp(-score));

/** A chance as a signal: 1 for certainty, and 0 for one in twenty thousand. */
export const logOf = (chance: number) => 1 + Math.log(chance + 5e-5) / 10;

/** Scores as shares that add up to 1. */
export function softmax(scores: number[]): number[] {
  let top = -Infinity;
  for (const score of scores) top = Math.max(top, score);
  const shares = scores.slice();
  let total = 0;
  for (let row = 0; row < shares.length; row++) total += shares[row] = Math.exp(scores[row]! - top);
  for (let row = 0; row < shares.length; row++) shares[row]! /= total;
  return shares;
}
