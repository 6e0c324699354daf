import type { Corpus } from '../../src/engine/index/corpus';
import type { Signals } from '../../src/engine/ranking/model';
import { rankFiles, recutByParser } from '../../src/engine/ranking/rank';
import { passageSignals } from '../../src/engine/ranking/signals/passage-signals';
import { readQuery } from '../../src/engine/task/query';
import type { Task } from './tasks';

/** One choice to learn from: rows of signals, of which some are right. */
export interface Example {
  id: string;
  repo: string;
  set: string;
  signals: string[];
  /** Row after row. */
  values: Float32Array;
  /** A path, or a range of lines, for each row. */
  labels: string[];
  /** The labels of the right rows, and of right answers that are not among the rows. */
  answer: string[];
}

export interface Examples {
  files: Example[];
  passages: Example[];
}

/** The shipped weights may name signals that are gone, and have no say in what is learnt from. */
const FLAT = { signals: ['text.all'], linear: [0], units: [] };
const UNFITTED = { files: FLAT, passages: FLAT };

export const TITLES = ' titles';

/** An issue is also learnt from by its first line alone, which is closer to what people type. */
export async function addExamples(examples: Examples, task: Task, corpus: Corpus): Promise<void> {
  const title = task.query.trim().split('\n', 1)[0]!;
  for (const { set, query } of task.lines ? [task, { set: task.set + TITLES, query: title }] : [task]) {
    const exampleOf = (signals: Signals, labels: string[], answer: string[]): Example => {
      const columns = Object.values(signals);
      const values = Float32Array.from(labels.flatMap((_, row) => columns.map((values) => values[row]!)));
      return { id: task.id, repo: task.repo, set, signals: Object.keys(signals), values, labels, answer };
    };
    const ranking = rankFiles(corpus, readQuery(corpus, query), { weights: UNFITTED });
    examples.files.push(
      exampleOf(
        ranking.signals,
        ranking.candidates.map(({ file }) => file.path),
        task.files,
      ),
    );

    for (const candidate of ranking.candidates) {
      const changed = task.lines?.[candidate.file.path];
      if (!changed) continue;
      const recut = await recutByParser(ranking, candidate);
      const ranges = recut.passages.map(({ lines }) => lines);
      const answer = ranges.filter(([first, last]) =>
        changed.some(([from, to]) => from <= last && first <= Math.max(1, to)),
      );
      examples.passages.push(
        exampleOf(passageSignals(ranking.query, recut), ranges.map(String), answer.map(String)),
      );
    }
  }
}
