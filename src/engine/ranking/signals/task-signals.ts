import type { Query } from '../../task/query';

/** What is true of the task, whichever file or passage is asked about. */
export function taskSignals({ isLong, wordCount, verb, terms }: Query) {
  return {
    'task.any': 1,
    'task.long': isLong,
    'task.words': Math.min(1, wordCount / 15),
    'task.namesCode': Number(terms.some(({ weights }) => weights.title > 0 && weights.named > 0)),
    'task.adds': Number(verb === 'add'),
    'task.fixes': Number(verb === 'fix'),
    'task.sweeps': Number(verb === 'sweep'),
  };
}
