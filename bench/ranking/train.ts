import { increase, sum } from '../../src/engine/base/collections';
import { logistic, type Scorer, softmax } from '../../src/engine/ranking/model';
import { seededRandom } from '../random';
import { type Example, TITLES } from './examples';

export interface Recipe {
  /** Whether an example's rows compete for one answer, or each is right or wrong by itself. */
  loss: 'softmax' | 'logistic';
  units: number;
  epochs: number;
  rate: number;
  /** Pulls the linear weights, and the units' weights, towards zero. */
  linearDecay: number;
  unitDecay: number;
  /** The chance that a signal is hidden from one example, so that none is leant on alone. */
  dropout: number;
  /** A family of signals to do without. */
  without?: string;
}

const BATCH = 16;
/** Against a mined task, of which there are many. */
const WORTH = { scarce: 1.5, title: 0.5 };
/** Most rows miss by less than this. They take turns at the backward pass, and count for more when they do. */
const SMALL_MISS = 0.02;

/** Fits a scorer with Adam. Seeded. */
export function train(all: Example[], recipe: Recipe): Scorer {
  const examples = all.filter(({ isRight }) => recipe.loss === 'logistic' || isRight.includes(1));
  const names = examples[0]!.signals;
  const width = names.length;
  const stride = width + 2;
  const random = seededRandom();
  const isUsed = names.map((name) => !name.startsWith(`${recipe.without}.`));
  const importance = importanceOf(examples);

  // The linear weights, then each unit: bias, output weight, input weights.
  const weights = new Float64Array(width + recipe.units * stride);
  for (let i = width; i < weights.length; i++)
    weights[i] = (random() - 0.5) * ((i - width) % stride === 1 ? 1 : 0.4);
  const gradient = new Float64Array(weights.length);
  const momentum = new Float64Array(weights.length);
  const variance = new Float64Array(weights.length);
  const average = new Float64Array(weights.length);
  let steps = 0;
  let averaged = 0;

  function learn(example: Example): void {
    const { isRight } = example;
    const scale = isUsed.map((used, i) =>
      !used
        ? 0
        : /^(role|task)\./.test(names[i]!)
          ? 1
          : random() < recipe.dropout
            ? 0
            : 1 / (1 - recipe.dropout),
    );
    const values = scale.every((it) => it === 1) ? example.values : scaled(example.values, scale);
    const activations = new Float64Array(isRight.length * recipe.units);
    const scores = Array.from(isRight, (_, row) => {
      let score = dot(weights, 0, values, row * width, width);
      for (let unit = 0, at = width; unit < recipe.units; unit++, at += stride) {
        const activation = Math.max(0, weights[at]! + dot(weights, at + 2, values, row * width, width));
        activations[row * recipe.units + unit] = activation;
        score += weights[at + 1]! * activation;
      }
      return score;
    });
    const isChoice = recipe.loss === 'softmax';
    const shares = isChoice ? softmax(scores) : scores.map(logistic);
    const rights = isChoice ? sum(isRight, (it) => it) : 1;
    shares.forEach((share, row) => {
      const miss = share - isRight[row]! / rights;
      const turns = Math.min(1, Math.abs(miss) / SMALL_MISS);
      if (turns <= random()) return;
      const error = (miss / turns) * importance.get(example)!;
      addScaled(gradient, 0, values, row * width, width, error);
      for (let unit = 0, at = width; unit < recipe.units; unit++, at += stride) {
        const activation = activations[row * recipe.units + unit]!;
        if (activation === 0) continue;
        gradient[at]! += error * weights[at + 1]!;
        gradient[at + 1]! += error * activation;
        addScaled(gradient, at + 2, values, row * width, width, error * weights[at + 1]!);
      }
    });
  }

  function step(isAveraged: boolean): void {
    steps++;
    if (isAveraged) averaged++;
    const rate = (recipe.rate * Math.sqrt(1 - 0.99 ** steps)) / (1 - 0.9 ** steps);
    for (let i = 0; i < weights.length; i++) {
      const slope = gradient[i]! / BATCH + (i < width ? recipe.linearDecay : recipe.unitDecay) * weights[i]!;
      momentum[i] = 0.9 * momentum[i]! + 0.1 * slope;
      variance[i] = 0.99 * variance[i]! + 0.01 * slope ** 2;
      weights[i]! -= (rate * momentum[i]!) / (Math.sqrt(variance[i]!) + 1e-3);
      if (isAveraged) average[i]! += (weights[i]! - average[i]!) / averaged;
    }
    gradient.fill(0);
  }

  for (let epoch = 0; epoch < recipe.epochs; epoch++) {
    const order = examples.map((example) => ({ example, key: random() })).sort((a, b) => a.key - b.key);
    order.forEach(({ example }, index) => {
      learn(example);
      // The mean of the second half's weights is steadier than the last.
      if ((index + 1) % BATCH === 0) step(epoch >= recipe.epochs / 2);
    });
  }

  const rounded = [...average].map((weight) => Number(weight.toFixed(3)));
  const used = (row: number[]) => row.filter((_, i) => isUsed[i]);
  const units = Array.from({ length: recipe.units }, (_, unit) =>
    rounded.slice(width + unit * stride, width + (unit + 1) * stride),
  );
  return {
    signals: names.filter((_, i) => isUsed[i]),
    linear: used(rounded.slice(0, width)),
    units: units
      .filter(([, output]) => Math.abs(output!) > 0.01)
      .map(([bias, output, ...inputs]) => [bias!, output!, ...used(inputs)]),
  };
}

/**
 * Neither a repository nor a set with many tasks may set the weights for all, and a change of many places teaches less
 * of each.
 */
function importanceOf(examples: Example[]): Map<Example, number> {
  const sizes = new Map<string, number>();
  for (const { repo, set } of examples) increase(sizes, repo + set);
  return new Map(
    examples.map((example) => {
      const crowding = Math.sqrt(Math.max(1, sizes.get(example.repo + example.set)! / 30));
      const worth = example.set.endsWith(TITLES)
        ? WORTH.title
        : /^(issues|questions)/.test(example.set)
          ? WORTH.scarce
          : 1;
      return [example, worth / crowding / Math.sqrt(Math.max(1, example.answers))];
    }),
  );
}

function scaled(rows: Float32Array, scale: number[]): Float32Array {
  const values = rows.slice();
  for (let at = 0; at < values.length;) for (let i = 0; i < scale.length; i++) values[at++]! *= scale[i]!;
  return values;
}

function dot(a: Float64Array, aStart: number, b: Float32Array, bStart: number, length: number): number {
  let total = 0;
  for (let i = 0; i < length; i++) total += a[aStart + i]! * b[bStart + i]!;
  return total;
}

function addScaled(
  a: Float64Array,
  aStart: number,
  b: Float32Array,
  bStart: number,
  length: number,
  scale: number,
): void {
  for (let i = 0; i < length; i++) a[aStart + i]! += scale * b[bStart + i]!;
}
