import { folderOf, nameOf } from '../base/paths';
import type { IndexedFile } from '../index/corpus';
import { mentionCount } from '../index/holders';
import { ALL } from '../languages/imports/dialect';
import { topLevelSymbols } from './definitions';
import type { ImportEdge, ImportGraph } from './import-graph';
import { exportedAs, headOf, respell } from './spellings';

/** A file that a change reaches. */
export interface Reach {
  file: IndexedFile;
  /** How many steps from the change. A file that only passes names on is not a step. */
  depth: number;
  /** The step before, and the line of this file that depends on it. */
  from?: Reach;
  line?: number;
  /** Some step of the chain was found by name alone. */
  isByName: boolean;
  /** In a file that only passes names on: those that are affected. */
  names?: Set<string>;
}

export const startAt = (file: IndexedFile): Reach => ({ file, depth: 0, isByName: false });

/** The changed files and all that depend on them, each by its shortest chain, the nearest first. */
export function reachOf(graph: ImportGraph, starts: Reach[]): Reach[] {
  const reached = new Map<IndexedFile, Reach>();
  const levels: Reach[][] = [];
  const passedOn = new Set<string>();
  const add = (reach: Reach) => (levels[reach.depth] ??= []).push(reach);
  starts.forEach(add);

  for (let depth = 0; depth < levels.length; depth++)
    for (const from of levels[depth] ?? []) {
      const known = reached.get(from.file);
      if (known && !known.names) continue;
      if (!known || !from.names) reached.set(from.file, from);
      for (const edge of graph.importersOf(from.file)) {
        if (from.names && !takesAny(graph, edge, from.names)) continue;
        const step = { file: edge.source, from, line: edge.line, isByName: from.isByName || edge.isByName };
        const names = onlyPassesOn(graph, edge)
          ? namesThrough(edge, from.names ?? namesOf(graph, from.file))
          : undefined;
        const fresh = names?.filter(
          (name) => passedOn.size < passedOn.add(`${name} ${edge.source.path}`).size,
        );
        if (!fresh) add({ ...step, depth: depth + 1 });
        else if (fresh.length > 0) add({ ...step, depth, names: new Set(fresh) });
      }
    }
  return [...reached.values()].sort((a, b) => a.depth - b.depth);
}

/** From the change to the file. */
export function chainOf(reach: Reach): Reach[] {
  const chain: Reach[] = [];
  for (let step: Reach | undefined = reach; step; step = step.from) chain.push(step);
  return chain.reverse();
}

function takesAny(graph: ImportGraph, edge: ImportEdge, names: Set<string>): boolean {
  const { source, bindings } = edge;
  if (bindings.length === 0 || bindings.some(({ name }) => names.has(headOf(name)))) return true;
  if (!bindings.some(({ name }) => name === ALL)) return false;
  // A file that imports the whole module uses only the names that it writes.
  return onlyPassesOn(graph, edge) || [...names].some((name) => mentionCount(source, name) > 0);
}

/** Otherwise one change in a package would reach everything that imports its index. */
function onlyPassesOn(graph: ImportGraph, { source, target, isReExport, isImplicit }: ImportEdge): boolean {
  if (!isReExport) return false;
  if (graph.factsOf(source)?.exports || (source.language.id === 'rust' && isImplicit)) return true;
  // Here one statement both imports and exports. An index with code of its own may use what it imports.
  return (
    /^(?:__init__\.py|mod\.rs|lib\.rs)$/.test(nameOf(source.path)) &&
    target.path.startsWith(folderOf(source.path)) &&
    topLevelSymbols(source).every(({ kind, name }) => kind === 'module' || name.startsWith('__'))
  );
}

/** All that a file gives out, or undefined if a wildcard leaves that open. */
function namesOf(graph: ImportGraph, file: IndexedFile): Set<string> | undefined {
  const { imports = [], exports } = graph.factsOf(file) ?? {};
  const locals = imports.flatMap(({ bindings, isReExport }) =>
    isReExport ? bindings.map(({ local }) => local) : [],
  );
  if (locals.includes(ALL)) return undefined;
  const defined = topLevelSymbols(file).flatMap(({ name }) => exportedAs(graph, file, name));
  return new Set([...defined, ...locals.map(headOf), ...(exports ?? []).map(({ name }) => name)]);
}

function namesThrough({ bindings }: ImportEdge, names: Set<string> | undefined): string[] | undefined {
  if (!names && bindings.some(({ local }) => local === ALL)) return undefined;
  return bindings.flatMap(({ name, local }) => {
    if (local === ALL) return [...names!].flatMap((it) => respell(it, name, local) ?? []);
    return name === ALL || !names || names.has(headOf(name)) ? headOf(local) : [];
  });
}
