/** Follows a name from the file that defines it through imports, aliases, namespaces and re-exports. */
import { append, remembered } from '../base/collections';
import type { IndexedFile } from '../index/corpus';
import { dialectOf } from '../languages/dialects';
import { ALL, type Binding } from '../languages/imports/dialect';
import { componentOf, topLevelSymbols } from './definitions';
import type { ImportEdge, ImportGraph } from './import-graph';

/** How one file can write the name. */
export interface Spelling {
  file: IndexedFile;
  /** Dotted. It starts with a dot where the module was imported without being given a name. */
  text: string;
  /** How the edge's target gives it out. */
  imported: string;
  edge: ImportEdge;
  binding: Binding;
  isByName: boolean;
  /** The file passes the name on to its own importers. */
  isPassedOn: boolean;
}

/** Modules that import each other could otherwise spell a name in endless ways. */
const MAX_NAMESPACES = 3;
const MAX_NAMES_PER_FILE = 24;

export const headOf = (dotted: string) => dotted.split('.', 1)[0]!;

/** `dotted` with the start `from` replaced by `to`, or undefined if it starts otherwise. */
export function respell(dotted: string, from: string, to: string): string | undefined {
  if (from !== ALL && dotted !== from && !dotted.startsWith(`${from}.`)) return undefined;
  const rest = from === ALL ? `.${dotted}` : dotted.slice(from.length);
  if (to === '') return from === ALL ? rest : `.${dotted}`;
  return to === ALL ? rest.slice(1) || undefined : to + rest;
}

/** The names under which a file gives out what it calls `local`. */
export function exportedAs(graph: ImportGraph, file: IndexedFile, local: string): string[] {
  const exports = graph.factsOf(file)?.exports;
  if (!exports) return [local];
  if (componentOf(file)?.qualifiedName === local) return ['default'];
  return (groupedBy.local(exports).get(headOf(local)) ?? []).flatMap(
    (it) => respell(local, it.local, it.name) ?? [],
  );
}

const groupedBy = {
  local: remembered((exports: Binding[]) => groups(exports, ({ local }) => headOf(local))),
  name: remembered((edges: readonly ImportEdge[]) =>
    groups(
      edges.flatMap((edge) => edge.bindings.map((binding) => ({ edge, binding }))),
      ({ binding }) => headOf(binding.name),
    ),
  ),
};

function groups<Item>(items: Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const grouped = new Map<string, Item[]>();
  for (const item of items) append(grouped, keyOf(item), item);
  return grouped;
}

/** The nearest first. */
export function* spellingsOf(graph: ImportGraph, origin: IndexedFile, name: string): Generator<Spelling> {
  const maxParts = name.split('.').length + MAX_NAMESPACES;
  const queue = exportedAs(graph, origin, name).map((imported) => ({
    file: origin,
    imported,
    isByName: false,
  }));
  const givenOut = new Map([[origin, queue.map(({ imported }) => imported)]]);
  for (const { file: target, imported, isByName: wasByName } of queue) {
    const byName = groupedBy.name(graph.importersOf(target));
    for (const { edge, binding } of [...(byName.get(headOf(imported)) ?? []), ...(byName.get(ALL) ?? [])]) {
      const file = edge.source;
      // A Rust path may go on to a member: `Type::new` uses `Type`.
      const text = respell(imported, binding.name, binding.local) ?? ownerIn(binding, imported);
      if (text === undefined || (binding.local === ALL && hides(graph, file, text))) continue;
      const isByName = wasByName || edge.isByName;
      const hasExports = graph.factsOf(file)?.exports !== undefined;
      const passedOn = edge.isReExport ? [text] : hasExports ? exportedAs(graph, file, text) : [];
      yield { file, text, imported, edge, binding, isByName, isPassedOn: passedOn.length > 0 };
      for (const next of passedOn) {
        const known = givenOut.get(file) ?? [];
        if (known.length >= MAX_NAMES_PER_FILE || known.includes(next) || next.split('.').length > maxParts)
          continue;
        append(givenOut, file, next);
        queue.push({ file, imported: next, isByName });
      }
    }
  }
}

function ownerIn({ name, local }: Binding, imported: string): string | undefined {
  if (!name.startsWith(`${imported}.`)) return undefined;
  const member = name.slice(imported.length);
  return local.endsWith(member) ? local.slice(0, -member.length) : imported;
}

/** `export *` passes on no default, and a module's own name wins over one that a wildcard brings. */
function hides(graph: ImportGraph, file: IndexedFile, text: string): boolean {
  const head = headOf(text);
  if (head === 'default') return true;
  return !dialectOf(file)?.isGlobal && ownNames(graph)(file).has(head);
}

const ownNames = remembered((graph: ImportGraph) =>
  remembered((file: IndexedFile) => {
    const { exports, imports = [] } = graph.factsOf(file) ?? {};
    const defined =
      exports ?? topLevelSymbols(file).filter(({ kind }) => kind !== 'class' || file.language.id !== 'rust');
    const imported = imports.flatMap(({ bindings, isReExport }) => (isReExport ? bindings : []));
    return new Set([...defined.map(({ name }) => name), ...imported.map(({ local }) => local)]);
  }),
);
