import { increase } from '../../src/engine/base/collections';
import { type Scorer, softmax } from '../../src/engine/ranking/model';
import { type Example, TITLES } from './examples';

export interface Recipe {
  units: number;
  epochs: number;
  rate: number;
  /** Pulls the linear weights, and the units' weights, towards zero. */
  linearDecay: number;
  unitDecay: number;
  /** The chance that a signal is hidden from one example, so that none is leant on alone. */
  dropout: number;
  /** Signals to do without. */
  without?: (signal: string) => boolean;
}

const BATCH = 16;
/** A row with less of a say in the loss than this is not worth a backward pass. */
const NEGLIGIBLE = 2e-5;

/** Fits a scorer with Adam, so that a softmax over each example's rows puts its mass on the right ones. Seeded. */
export function train(all: Example[], recipe: Recipe): Scorer {
  const examples = all.filter(({ labels, answer }) => answer.some((label) => labels.includes(label)));
  const names = examples[0]!.signals;
  const width = names.length;
  const stride = width + 2;
  const random = seededRandom();
  const isUsed = names.map((name) => !recipe.without?.(name));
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
    const { labels, answer } = example;
    const scale = isUsed.map((used, i) =>
      !used
        ? 0
        : names[i]!.startsWith('role.')
          ? 1
          : random() < recipe.dropout
            ? 0
            : 1 / (1 - recipe.dropout),
    );
    const values = example.values.slice();
    for (let at = 0; at < values.length;) for (let i = 0; i < width; i++) values[at++]! *= scale[i]!;
    const activations = new Float64Array(labels.length * recipe.units);
    const scores = labels.map((_, row) => {
      let score = dot(weights, 0, values, row * width, width);
      for (let unit = 0, at = width; unit < recipe.units; unit++, at += stride) {
        const activation = Math.max(0, weights[at]! + dot(weights, at + 2, values, row * width, width));
        activations[row * recipe.units + unit] = activation;
        score += weights[at + 1]! * activation;
      }
      return score;
    });
    const shares = softmax(scores);
    const rights = answer.filter((label) => labels.includes(label));
    shares.forEach((share, row) => {
      const miss = share - (rights.includes(labels[row]!) ? 1 / rights.length : 0);
      if (Math.abs(miss) < NEGLIGIBLE) return;
      const error = miss * importance.get(example)!;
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

/** A repository with many tasks must not set the weights for all, and a fix of many places teaches less of each. */
function importanceOf(examples: Example[]): Map<Example, number> {
  const sizes = new Map<string, number>();
  for (const { repo, set } of examples) increase(sizes, repo + set);
  return new Map(
    examples.map((example) => {
      const crowding = Math.sqrt(Math.max(1, sizes.get(example.repo + example.set)! / 30));
      return [example, (example.set.endsWith(TITLES) ? 0.5 : 1) / crowding / example.answer.length ** 0.5];
    }),
  );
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

function seededRandom(): () => number {
  let state = 20_260_101;
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}
