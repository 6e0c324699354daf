import type { Corpus } from '../../src/engine/index/corpus';
import { layoutOf } from '../../src/engine/index/layout';
import { roleOf } from '../../src/engine/index/roles';
import { isCallable } from '../../src/engine/languages/symbols';
import type { Weights } from '../../src/engine/ranking/model';
import { covers, lineCount, type LineRange } from '../../src/engine/text/ranges';
import { hashTerm } from '../../src/engine/text/terms';
import { promptsFor } from './prompts';
import { forEachTask } from './repository';
import { isCovered, type Scores } from './scores';
import type { Task } from './tasks';

const BUDGET = 4000;
const LONGEST_SELECTION = 150;

/** What a selection gains, and what a file that is open by chance costs. */
export async function scorePlaces(job: { tasks: Task[]; repos: string; weights?: Weights }) {
  const results: { group: string; scores: Scores }[] = [];
  await forEachTask(job.tasks, job.repos, async (task, corpus) => {
    const shownAt = async (at?: string) =>
      (await (await promptsFor({ ...task, at }, corpus, job.weights)).promptAt(BUDGET)).shown;
    const alone = await shownAt();
    for (const [group, place] of [
      ['a changed function is selected', selectionIn(task, corpus)],
      ['a file is open by chance', chanceFileIn(task, corpus)],
    ] as const) {
      if (!place) continue;
      const [without, within] = [alone, await shownAt(place.at)].map((shown) =>
        Number(isCovered(shown, place.needed)),
      );
      results.push({ group, scores: { 'without at': without!, 'with at': within! } });
    }
  });
  return results;
}

const anyOf = <Item>(items: Item[], { id }: Task) => items[hashTerm(id) % items.length];

/** One of several changed functions. All other changed lines are needed. */
function selectionIn(task: Task, { files }: Corpus) {
  const changed = Object.entries(task.lines ?? {});
  const functions = changed.flatMap(([path, ranges]) => {
    const file = files.find((it) => it.path === path);
    const symbols = file ? layoutOf(file.analysis).symbols.filter(isCallable) : [];
    const own = new Set(ranges.flatMap((range) => symbols.find(({ lines }) => covers([lines], range)) ?? []));
    return [...own].map(({ lines }) => ({ path, lines }));
  });
  const selected = anyOf(
    functions.filter(({ lines }) => lineCount(lines) <= LONGEST_SELECTION),
    task,
  );
  if (functions.length < 2 || !selected) return undefined;
  const others = (path: string, ranges: LineRange[]) =>
    ranges.filter((range) => path !== selected.path || !covers([selected.lines], range));
  return {
    at: `${selected.path}:${selected.lines.join('-')}`,
    needed: Object.fromEntries(changed.map(([path, ranges]) => [path, others(path, ranges)])),
  };
}

/** A source file that did not change, with the cursor in its middle. */
function chanceFileIn(task: Task, { files }: Corpus) {
  const others = files.filter(
    (it) => roleOf(it) === 'source' && !task.files.includes(it.path) && it.analysis.lineKinds.length > 0,
  );
  const file = anyOf(others, task);
  return (
    file &&
    task.lines && { at: `${file.path}:${Math.ceil(file.analysis.lineKinds.length / 2)}`, needed: task.lines }
  );
}
