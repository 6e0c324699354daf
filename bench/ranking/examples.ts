import { append } from '../../src/engine/base/collections';
import type { Corpus } from '../../src/engine/index/corpus';
import { linesIn } from '../../src/engine/prompt/describe/confidence';
import type { Signals, Weights } from '../../src/engine/ranking/model';
import { layoutOfCandidate } from '../../src/engine/ranking/candidates';
import { surveyNeeds } from '../../src/engine/ranking/needs';
import { rankFiles, recutByParser } from '../../src/engine/ranking/rank';
import { confidenceSignals } from '../../src/engine/ranking/signals/confidence-signals';
import { passageSignals } from '../../src/engine/ranking/signals/passage-signals';
import { readQuery } from '../../src/engine/task/query';
import { type LineRange, overlap } from '../../src/engine/text/ranges';
import { readCache, writeCache } from './cache';
import { promptsFor } from './prompts';
import { forEachTask } from './repository';
import { isCovered } from './scores';
import { isIssue, type Task } from './tasks';

export type Model = keyof Weights;

/** One choice to learn from: rows of signals, of which some are right. */
export interface Example {
  repo: string;
  set: string;
  signals: string[];
  /** Row after row. */
  values: Float32Array;
  /** 1 for each right row. */
  isRight: Uint8Array;
  /** The number of right answers, with those that are not among the rows. */
  answers: number;
}

type Add = (model: Model, signals: Signals, isRight: boolean[], answers?: number) => void;
type Collector = (task: Task, corpus: Corpus, weights: Weights, add: Add) => Promise<void>;

export const TITLES = ' titles';
const WEIGHED_FILES = 8;
const BUDGETS = [2000, 4000, 8000, 8000, 24_000];

const touches = (changed: LineRange[] = [], lines: LineRange) =>
  changed.some(([first, last]) => overlap([first, Math.max(1, last)], lines));

/** In the order in which they are fitted: each runs on the weights of those before it. */
const STAGES = {
  async ranks(task, corpus, weights, add) {
    const ranking = rankFiles(corpus, readQuery(corpus, task.query), { weights });
    const isRight = ranking.candidates.map(({ file }) => task.files.includes(file.path));
    add('files', ranking.signals, isRight, task.files.length);
    for (const candidate of ranking.candidates) {
      const changed = task.lines?.[candidate.file.path];
      if (!changed) continue;
      const recut = await recutByParser(ranking, candidate);
      const isChanged = layoutOfCandidate(recut).chunks.map(({ lines }) => touches(changed, lines));
      add('passages', passageSignals(ranking, recut), isChanged);
    }
  },

  async needs(task, corpus, weights, add) {
    if (!task.lines) return;
    const ranking = rankFiles(corpus, readQuery(corpus, task.query), { weights });
    const { rows, signals } = await surveyNeeds(ranking, WEIGHED_FILES);
    const isNeeded = rows.map(({ file, passage }) =>
      touches(task.lines![file.file.path], file.layout.chunks[passage]!.lines),
    );
    add('needs', signals, isNeeded, Object.values(task.lines).flat().length);
  },

  async confidence(task, corpus, weights, add) {
    if (!task.lines || task.set.endsWith(TITLES)) return;
    const { promptAt } = await promptsFor(task, corpus, weights);
    // Two of the budgets for each task are enough, and take half the time.
    const first = task.query.length % BUDGETS.length;
    for (const budget of [BUDGETS[first]!, BUDGETS[(first + 2) % BUDGETS.length]!]) {
      const { packed, prompt, shown } = await promptAt(budget);
      add('confidence', confidenceSignals(packed.ranking, packed.likely, linesIn(prompt)), [
        isCovered(shown, task.lines),
      ]);
    }
  },
} satisfies Record<string, Collector>;

export type Stage = keyof typeof STAGES;

/** Stores the examples of one repository's tasks. An issue is also learnt from by its first line alone. */
export async function collect(job: {
  stage: Stage;
  tasks: Task[];
  repos: string;
  weights: Weights;
}): Promise<void> {
  const examples = new Map<Model, Example[]>();
  await forEachTask(job.tasks, job.repos, async (whole, corpus) => {
    const title = { ...whole, set: whole.set + TITLES, query: whole.query.trim().split('\n', 1)[0]! };
    for (const task of isIssue(whole) ? [whole, title] : [whole]) {
      await STAGES[job.stage](task, corpus, job.weights, (model, signals, rights, answers) => {
        if (rights.length > 0) append(examples, model, exampleOf(task, signals, rights, answers));
      });
    }
  });
  for (const [model, own] of examples) writeCache(`examples-${model}-${job.tasks[0]!.repo}`, '', own);
}

function exampleOf({ repo, set }: Task, signals: Signals, rights: boolean[], answers?: number): Example {
  const columns = Object.values(signals);
  const values = new Float32Array(rights.length * columns.length);
  columns.forEach((column, signal) =>
    column.forEach((value, row) => (values[row * columns.length + signal] = value)),
  );
  const isRight = Uint8Array.from(rights, Number);
  return {
    repo,
    set,
    signals: Object.keys(signals),
    values,
    isRight,
    answers: answers ?? rights.filter(Boolean).length,
  };
}

export const readExamples = (model: Model, repo: string) =>
  (readCache(`examples-${model}-${repo}`, '') ?? []) as Example[];
