/**
 * V8 throws away the code that it has compiled for a shape of object once the last object of that shape is collected,
 * as all of a prompt's are at each rest. So one prompt's objects are kept, of a made-up file: real ones would keep
 * their workspace alive.
 */
import { unpackAnalysis } from '../index/analysis';
import type { Corpus } from '../index/corpus';
import { analyse } from '../index/passes/first-pass';
import { languageOf } from '../languages/registry';
import { rankFiles } from '../ranking/rank';
import { readStatement, readTask } from '../task/task';
import { pack, type Packed } from './pack/pack';

const PATH = 'cart.py';
const TEXT = 'class Cart:\n    def total(self):\n        return sum(self.prices)\n';
const BUDGET = 1000;

let specimen: Promise<Packed> | undefined;

export function keepSpecimen(): Promise<Packed> {
  if (specimen) return specimen;
  const language = languageOf(PATH);
  const analysis = unpackAnalysis(analyse(TEXT, language));
  const corpus: Corpus = {
    files: [{ path: PATH, localPath: PATH, language, key: '', analysis }],
    logs: [],
    read: () => Promise.resolve(TEXT),
    symbolsOf: () => Promise.resolve(analysis),
  };
  const task = readTask(corpus, [], readStatement('Fix the total of Cart'));
  return (specimen = pack(task, rankFiles(corpus, task.query), BUDGET));
}
