import { best, byPath } from '../../base/collections';
import type { ImportEdge, ImportGraph } from '../../graph/import-graph';
import type { IndexedFile } from '../../index/corpus';

/** Files that all lead to each other by imports. */
export interface Cycle {
  files: string[];
  /** One way round: each step imports the next at that line, and the last imports the first. */
  steps: { path: string; line: number }[];
}

/** These languages link a whole program at once, so that the order of loading cannot matter. */
const CYCLES_ARE_HARMLESS = ['rust', 'java', 'kotlin', 'scala', 'csharp', 'go', 'php'];

/** Only an import that runs when its file is loaded can meet a half-made module. */
const runsOnLoad = (edge: ImportEdge) =>
  !(edge.isTypeOnly || edge.isDeferred || edge.isImplicit || edge.isByName) &&
  !CYCLES_ARE_HARMLESS.includes(edge.source.language.id);

/** The cycles that any of `files` is in, the largest first. */
export function findCycles(graph: ImportGraph, files: IndexedFile[]): Cycle[] {
  const wanted = new Set(files);
  const cycles = stronglyConnected(graph, files).flatMap((group) => {
    const start = group.sort(byPath).find((file) => wanted.has(file));
    if (!start || group.length < 2) return [];
    const steps = shortestWayRound(graph, start, new Set(group)).map(({ source, line }) => ({
      path: source.path,
      line,
    }));
    return { files: group.map(({ path }) => path), steps };
  });
  return best(cycles, Infinity, (cycle) => cycle.files.length);
}

/** Kosaraju's algorithm, with no recursion, since a chain of imports can be longer than the stack. */
function stronglyConnected(graph: ImportGraph, files: IndexedFile[]): IndexedFile[][] {
  const finished: IndexedFile[] = [];
  const unplaced = new Set<IndexedFile>();
  const stack = files.map((file) => ({ file, isLeaving: false }));
  for (let top; (top = stack.pop());) {
    const { file, isLeaving } = top;
    if (isLeaving) finished.push(file);
    if (isLeaving || unplaced.has(file)) continue;
    unplaced.add(file);
    stack.push({ file, isLeaving: true });
    for (const { target } of graph.importsOf(file).filter(runsOnLoad))
      stack.push({ file: target, isLeaving: false });
  }
  return finished.reverse().map((file) => {
    const group = unplaced.delete(file) ? [file] : [];
    for (const member of group)
      for (const edge of graph.importersOf(member))
        if (runsOnLoad(edge) && unplaced.delete(edge.source)) group.push(edge.source);
    return group;
  });
}

function shortestWayRound(graph: ImportGraph, start: IndexedFile, group: Set<IndexedFile>): ImportEdge[] {
  const reachedBy = new Map<IndexedFile, ImportEdge>();
  const queue = [start];
  for (const file of queue) {
    for (const edge of graph.importsOf(file)) {
      if (!runsOnLoad(edge) || !group.has(edge.target) || reachedBy.has(edge.target)) continue;
      reachedBy.set(edge.target, edge);
      queue.push(edge.target);
    }
  }
  const way = [reachedBy.get(start)!];
  while (way.at(-1)!.source !== start) way.push(reachedBy.get(way.at(-1)!.source)!);
  return way.reverse();
}
