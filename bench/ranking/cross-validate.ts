import { best, sum } from '../../src/engine/base/collections';
import { column, scoreAll, type Scorer, softmax } from '../../src/engine/ranking/model';
import type { Example } from './examples';
import { rankScores, type Scores } from './scores';
import { type Recipe, train } from './train';

export interface Validation {
  /** For each repository, the scorer that was fitted without it. */
  scorers: Map<string, Scorer>;
  results: { group: string; scores: Scores; example: Example; ranked: string[] }[];
}

export function crossValidate(examples: Example[], folds: string[][], recipe: Recipe): Validation {
  const scorers = new Map<string, Scorer>();
  for (const repos of folds) {
    const scorer = train(
      examples.filter(({ repo }) => !repos.includes(repo)),
      recipe,
    );
    for (const repo of repos) scorers.set(repo, scorer);
  }
  return {
    scorers,
    results: examples.map((example) => ({
      group: example.set,
      example,
      ...judge(example, scorers.get(example.repo)!),
    })),
  };
}

function judge({ signals, values, labels, answer }: Example, scorer: Scorer) {
  const columns = signals.map(
    (name, i) => [name, column(labels, (_, row) => values[row * signals.length + i]!)] as const,
  );
  const shares = softmax(scoreAll(scorer, Object.fromEntries(columns)));
  const ranked = best([...labels.keys()], Infinity, (row) => shares[row]!).map((row) => labels[row]!);
  const found = answer.filter((label) => labels.includes(label));
  const scores: Scores = {
    ...rankScores(ranked, answer),
    candidates: Number(found.length === answer.length),
  };
  // Smoother than accuracy, so it shows small gains and losses that accuracy hides in its noise.
  if (found.length > 0)
    scores.loss = sum(found, (label) => -Math.log(shares[labels.indexOf(label)]!)) / found.length;
  return { scores, ranked };
}
