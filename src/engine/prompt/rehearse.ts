import { setImmediate as yieldToEvents } from 'node:timers/promises';
import type { Corpus } from '../index/corpus';
import { rankFiles } from '../ranking/rank';
import { readStatement, readTask } from '../task/task';
import { pack } from './pack/pack';
import { render } from './render/render';

const ROUNDS = 8;
const BUDGET = 8000;

/**
 * Builds a few prompts for nobody. The first ones of a process are five times slower than the rest, while tables load
 * and code is compiled, and that is better spent before the user types.
 */
export async function rehearse(corpus: Corpus, shouldStop: () => boolean): Promise<void> {
  for (let round = 0; round < ROUNDS && corpus.files.length > 0; round++) {
    await yieldToEvents();
    if (shouldStop()) return;
    const { path } = corpus.files[Math.floor((corpus.files.length * round) / ROUNDS)]!;
    const text = `Fix the error when ${path.replace(/\W+/g, ' ')} gets a wrong value`;
    const task = readTask(corpus, [], readStatement(text));
    render(await pack(task, rankFiles(corpus, task.query), BUDGET));
  }
}
