import { best, sum } from '../../src/engine/base/collections';
import { column, logistic, scoreAll, type Scorer, softmax } from '../../src/engine/ranking/model';
import { type Example, type Model, readExamples } from './examples';
import { rankScores, type Scores } from './scores';
import { type Recipe, train } from './train';

const loaded = new Map<string, Example[]>();

function examplesOf(model: Model, repos: string[]): Example[] {
  return repos.flatMap((repo) => {
    if (!loaded.has(model + repo)) loaded.set(model + repo, readExamples(model, repo));
    return loaded.get(model + repo)!;
  });
}

/** Fits a model without the repositories that are held out, and judges it on those. */
export function fitFold(job: { model: Model; recipe: Recipe; repos: string[]; heldOut: string[] }) {
  const { model, recipe, repos, heldOut } = job;
  const scorer = train(
    examplesOf(
      model,
      repos.filter((repo) => !heldOut.includes(repo)),
    ),
    recipe,
  );
  const results = examplesOf(model, heldOut).map((example) => ({
    group: example.set,
    scores: judge(example, scorer, recipe),
  }));
  return { scorer, results };
}

/** The loss is smoother than accuracy, so it shows small gains that accuracy hides in its noise. */
function judge({ signals, values, isRight, answers }: Example, scorer: Scorer, { loss }: Recipe): Scores {
  const rows = [...isRight.keys()];
  const columns = signals.map(
    (name, i) => [name, column(rows, (row) => values[row * signals.length + i]!)] as const,
  );
  const scores = scoreAll(scorer, Object.fromEntries(columns));
  if (loss === 'logistic')
    return { loss: sum(rows, (row) => -Math.log(logistic(isRight[row] ? scores[row]! : -scores[row]!))) };
  const shares = softmax(scores);
  const found = rows.filter((row) => isRight[row]);
  const missing = Array.from({ length: answers - found.length }, () => -1);
  return {
    ...(answers > 0 &&
      rankScores(
        best(rows, 10, (row) => shares[row]!),
        [...found, ...missing],
      )),
    candidates: Number(missing.length === 0),
    ...(found.length > 0 && { loss: sum(found, (row) => -Math.log(shares[row]!)) / found.length }),
  };
}
