/** One signal's value in every row: a row is a file or a passage. */
export type Column = Float32Array;
export type Signals = Record<string, Column>;

export function column<Row>(
  rows: readonly Row[],
  valueOf: (row: Row, index: number) => number | boolean,
): Column {
  const values = new Float32Array(rows.length);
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
  return Object.fromEntries(
    Object.entries(values).map(([name, value]) => [name, new Float32Array(rows).fill(value)]),
  );
}

export function scoreAll({ signals: names, linear, units }: Scorer, signals: Signals): number[] {
  const columns = names.map((name) => {
    if (!signals[name])
      throw new Error(`The weights use the signal ${name}, which is gone. Run npm run bench:fit.`);
    return signals[name];
  });
  const totals = new Float64Array(columns[0]!.length);
  const weightedSum = (start: number, weights: number[], offset: number) => {
    totals.fill(start);
    columns.forEach((column, index) => addScaled(totals, column, weights[offset + index]!));
    return totals;
  };
  const scores = weightedSum(0, linear, 0).slice();
  for (const unit of units) {
    const activations = weightedSum(unit[0]!, unit, 2);
    for (let row = 0; row < scores.length; row++)
      if (activations[row]! > 0) scores[row]! += unit[1]! * activations[row]!;
  }
  return Array.from(scores);
}

function addScaled(totals: Float64Array, values: Column, scale: number): void {
  for (let row = 0; row < totals.length; row++) totals[row]! += scale * values[row]!;
}

/** A score as a chance of its own, whatever the other rows have. */
export const logistic = (score: number) => 1 / (1 + Math.exp(-score));

/** A chance as a signal: 1 for certainty, and 0 for one in twenty thousand. */
export const logOf = (chance: number) => 1 + Math.log(chance + 5e-5) / 10;

/** Scores as shares that add up to 1. */
export function softmax(scores: number[]): number[] {
  const top = scores.reduce((a, b) => Math.max(a, b), -Infinity);
  const weights = scores.map((score) => Math.exp(score - top));
  const total = weights.reduce((a, b) => a + b, 0);
  return weights.map((weight) => weight / total);
}
