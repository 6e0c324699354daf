/** What a change to a function reaches, by following its callers. */
import type { IndexedFile } from '../../index/corpus';
import type { Definition } from '../definitions';
import { referenceTo } from '../find-symbol';
import { type Reach, startAt } from '../impact';
import type { ImportGraph } from '../import-graph';
import { isTestFile } from '../tests';
import type { Tracer } from './tracer';

const MAX_VISITS = 400;
/** Past the depth that was asked for, to find the nearest tests and to say what more there is. */
const MAX_VISITS_BEYOND = 40;
const TEST_NAME = /^(?:test|Test|Benchmark|Example|Fuzz)/;

/** Each file by its shortest chain of calls, the nearest first. `isWhole` is false if the search was cut short. */
export async function reachByCalls(tracer: Tracer, graph: ImportGraph, start: Definition, depth: number) {
  const reached = new Map<IndexedFile, Reach>();
  const seen = new Set([referenceTo(start)]);
  const queue = [{ callee: start, at: startAt(start.file) }];
  let [visits, visitsBeyond] = [0, 0];
  for (const { callee, at } of queue) {
    if (
      ++visits > MAX_VISITS ||
      (at.depth > 0 && tracer.isSpent()) ||
      (at.depth >= depth && ++visitsBeyond > MAX_VISITS_BEYOND)
    )
      return { reached: [...reached.values()], isWhole: false };
    const links = await tracer.callersOf(callee);
    const sure = links.filter(({ kind }) => kind !== 'by-name');
    // A guess upon a guess would soon reach everything.
    const followed = new Set(sure.length > 0 || at.isByName ? sure : links);
    for (const link of new Set([...sure, ...(at.depth === 0 ? links : followed)])) {
      const { file, line, caller, kind } = link;
      const from = file === at.file ? at.from : at;
      const reach = { file, line, from, depth: at.depth + 1, isByName: at.isByName || kind === 'by-name' };
      const known = reached.get(file);
      if (!known || (known.isByName && !reach.isByName && reach.depth <= depth)) reached.set(file, reach);
      if (!caller || !followed.has(link) || seen.has(referenceTo(caller))) continue;
      if (isTestFile(graph, file) && TEST_NAME.test(caller.symbol.name)) continue;
      seen.add(referenceTo(caller));
      queue.push({ callee: caller, at: reach });
    }
  }
  return { reached: [...reached.values()], isWhole: true };
}
