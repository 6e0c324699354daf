import { performance } from 'node:perf_hooks';
import { setTimeout as delay } from 'node:timers/promises';
import { best } from '../base/collections';
import type { Checkout } from '../index/changes';
import { cutsOf } from '../index/cuts';
import type { Snapshot } from '../index/live/snapshot';
import { DEFAULT_MODEL } from '../models/default-model';
import { buildPrompt } from './build';
import { keepSpecimen } from './specimen';
import type { Place } from './start';

const ROUNDS = 60;
/** In a large workspace fewer rounds do as much, and in a busy one the real requests do. */
const MAX_MS = 6000;
/** The longest files are the likeliest candidates, and take the longest to cut. */
const CUT_FILES = { inAll: 2000, eachRound: 50 };
const QUIET = { ms: 20, busyShare: 0.2 };
const REQUEST = {
  budget: 8000,
  model: DEFAULT_MODEL,
  format: 'markdown',
  diff: false,
  tree: false,
  strict: false,
  clean: false,
  ignoreConstraints: [],
  pin: [],
  exclude: [],
  detail: {},
};
const TASKS = [
  (words: string) => `Add an optionOfNobody to ${words}`,
  (words: string) => `Fix the error when ${words} gets a wrong value`,
  (words: string) =>
    `${words} does not return the first item\n\nI call \`get_value()\` with an empty list of ${words}, and expect the default.\n\n` +
    '    result = parse(text, strict=True)\n    TypeError: the object has no attribute name\n\nSee src/main.py:12 and the test of it.',
];

/**
 * Builds some prompts for nobody. The first ones of a process are five times slower than the rest, while tables load
 * and code is compiled, and that is better spent before the user types.
 */
export async function rehearse({ roots, inventory }: Checkout, corpus: Snapshot, shouldStop: () => boolean) {
  const place: Place = {
    roots,
    inventory,
    unsavedPaths: [],
    warnings: [],
    query: (query) => query(corpus, () => corpus.totals),
  };
  if (corpus.files.length > 0) await keepSpecimen();
  const uncut = best(corpus.files, CUT_FILES.inAll, ({ analysis }) => analysis.lineKinds.length);
  const end = performance.now() + MAX_MS;
  for (let round = 0; round < Math.min(ROUNDS, corpus.files.length / 10);) {
    const mayGoOn = await isQuiet();
    if (shouldStop() || performance.now() > end) return;
    if (!mayGoOn) continue;
    for (const { analysis } of uncut.splice(0, CUT_FILES.eachRound)) cutsOf(analysis);
    const { path } = corpus.files[Math.floor((corpus.files.length * round) / ROUNDS)]!;
    const words = path.slice(-200).replace(/\W+/g, ' ');
    const task = TASKS[round++ % TASKS.length]!(words);
    // What is wrong with the user's settings, their own first task will say.
    await buildPrompt(place, { ...REQUEST, task }).catch(() => undefined);
  }
}

/** A request takes dozens of turns of the event loop, and would wait for a round at each. */
async function isQuiet(): Promise<boolean> {
  const before = performance.eventLoopUtilization();
  await delay(QUIET.ms);
  return performance.eventLoopUtilization(before).utilization < QUIET.busyShare;
}
