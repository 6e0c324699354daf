/** From a name to its declarations, through scopes and imports. */
import { append, remembered } from '../../base/collections';
import { folderOf, joinPath, nameOf } from '../../base/paths';
import type { IndexedFile } from '../../index/corpus';
import { ALL, type Binding, type ModuleFacts } from '../../languages/imports/dialect';
import type { SyntaxNode } from '../../languages/parser/syntax-tree';
import { reaching, scopeOf } from '../../languages/semantics/scopes';
import type { Declaration } from '../../languages/semantics/semantics';
import type { ImportEdge } from '../import-graph';
import { headOf } from '../spellings';
import {
  type Bindings,
  fileOf,
  type Inference,
  isKnown,
  type Namespace,
  type Referent,
  UNBOUND,
  UNKNOWN,
} from './values';

/** A path or an alias, which names a file of the workspace even if none was found. */
const OWN_SPECIFIER = /^(?:[.~#$]|@\/|src\b)/;

export function referentsOfName(
  infer: Inference,
  node: SyntaxNode,
  { name, isType }: { name: string; isType?: boolean },
  bindings: Bindings,
): Referent[] {
  const module = infer.moduleAround(node);
  const file = fileOf(infer, node);
  const scope = scopeOf(module, node, name);
  const declared = scope ? reaching(module, inSpace(module.scopes.get(scope)!.get(name)!, isType), node) : [];
  if (scope && scope !== module.root) return declared.map((it) => referent(it, bindings));
  const found = [...declared.map((it) => referent(it)), ...imported(infer, file, name, isType)];
  return found.length > 0 ? knownIfAny(found) : [notInWorkspace(infer, file, name)];
}

export function memberOfNamespace(
  infer: Inference,
  { file, prefix }: Namespace,
  name: string,
  isType?: boolean,
) {
  return prefix ? imported(infer, file, `${prefix}.${name}`, isType) : exported(infer, file, name, isType);
}

const referent = (declaration: Declaration, bindings = UNBOUND): Referent => ({
  is: 'declared',
  declaration,
  bindings,
});

/** Imports that lead in a circle end as unknown, beside the declaration that they passed. */
const knownIfAny = (found: Referent[]) => (found.some(isKnown) ? found.filter(isKnown) : found);

/** TypeScript lets a type and a value share a name. */
function inSpace(all: Declaration[], isType = false): Declaration[] {
  const fitting = all.filter(({ kind }) => kind === 'definition' || kind.startsWith('type') === isType);
  return fitting.length > 0 ? fitting : all;
}

const statementsByName = remembered(
  ({ imports }: ModuleFacts) =>
    new Map(imports.flatMap((it) => it.bindings.map(({ local }) => [headOf(local), it] as const))),
);

function notInWorkspace(infer: Inference, file: IndexedFile, name: string): Referent {
  const facts = infer.graph.factsOf(file);
  const statement = facts && statementsByName(facts).get(name);
  if (statement && OWN_SPECIFIER.test(statement.specifier)) return UNKNOWN;
  const original = statement?.bindings.find(({ local }) => local === name)?.name ?? name;
  const isNamed = original !== ALL && original !== 'default';
  // Scripts share their variables, and `var` outlives its block.
  const mayBeVariable =
    !statement && file.language.id === 'javascript' && /^(?!console$|document$|process$)[a-z_$]/.test(name);
  return mayBeVariable
    ? UNKNOWN
    : { is: 'outside', name: isNamed ? original : name, isInstance: false, items: [] };
}

/** A file's imports by the first part of the name that each gives. */
const byLocalName = remembered((edges: readonly ImportEdge[]) => {
  const groups = new Map<string, { edge: ImportEdge; binding: Binding }[]>();
  for (const edge of edges)
    for (const binding of edge.bindings) append(groups, headOf(binding.local), { edge, binding });
  return groups;
});

function imported(infer: Inference, file: IndexedFile, dotted: string, isType?: boolean): Referent[] {
  // `export … from` brings nothing into the file's own scope.
  const hasExports = infer.graph.factsOf(file)?.exports !== undefined;
  return through(infer, file, ({ isReExport }) => !(isReExport && hasExports), dotted, isType);
}

function through(
  infer: Inference,
  file: IndexedFile,
  counts: (edge: ImportEdge) => boolean,
  dotted: string,
  isType?: boolean,
): Referent[] {
  const named = (head: string) =>
    byLocalName(infer.graph.importsOf(file))
      .get(head)
      ?.filter(({ edge }) => counts(edge)) ?? [];
  const bound = named(headOf(dotted));
  const found = bound.flatMap(({ edge, binding: { name, local } }): Referent[] => {
    if (local !== dotted) return [];
    return name === ALL
      ? [{ is: 'namespace', file: edge.target }]
      : exported(infer, edge.target, name, isType);
  });
  if (bound.some(({ binding }) => binding.local.startsWith(`${dotted}.`)))
    found.push({ is: 'namespace', file, prefix: dotted });
  if (found.length > 0) return knownIfAny(found);
  return named(ALL)
    .flatMap(({ edge }) => infer.guarded(edge, () => exported(infer, edge.target, dotted, isType)))
    .filter(isKnown);
}

function exported(infer: Inference, file: IndexedFile, name: string, isType?: boolean): Referent[] {
  const { exports, imports = [] } = infer.graph.factsOf(file) ?? {};
  const locals = exports ? exports.flatMap((it) => (it.name === name ? it.local : [])) : [name];
  // What follows `export default` need not be a name.
  if (name === 'default' && declaredAtTop(infer, file, name).length > 0)
    return declaredAtTop(infer, file, name);
  const found = infer.guarded(keyOf(file, name), () => [
    ...locals.flatMap((local) => [
      ...declaredAtTop(infer, file, local, isType),
      ...imported(infer, file, local, isType),
    ]),
    ...(exports && locals.length === 0
      ? through(infer, file, ({ isReExport }) => isReExport, name, isType)
      : []),
  ]);
  if (found.length > 0) return knownIfAny(found);
  const isPassedOn = imports.some(({ bindings }) => bindings.some(({ local }) => local === name));
  return isPassedOn ? [notInWorkspace(infer, file, name)] : submodule(infer, file, name);
}

function declaredAtTop(infer: Inference, file: IndexedFile, name: string, isType?: boolean): Referent[] {
  const module = infer.moduleIn(file);
  if (!module) return [UNKNOWN];
  const declared = module.scopes.get(module.root)?.get(name) ?? [];
  return inSpace(declared, isType).flatMap((it) => (it.kind === 'narrowing' ? [] : referent(it)));
}

function submodule(infer: Inference, { path }: IndexedFile, name: string): Referent[] {
  if (nameOf(path) !== '__init__.py') return [];
  const start = joinPath(folderOf(path), name);
  const file = infer.fileAt(`${start}.py`) ?? infer.fileAt(`${start}/__init__.py`);
  return file ? [{ is: 'namespace', file }] : [];
}

const keys = new WeakMap<IndexedFile, Map<string, object>>();

/** One object for each name of a file, by which a circle of imports is noticed. */
function keyOf(file: IndexedFile, name: string): object {
  const ofFile = keys.get(file) ?? keys.set(file, new Map()).get(file)!;
  return ofFile.get(name) ?? ofFile.set(name, {}).get(name)!;
}
