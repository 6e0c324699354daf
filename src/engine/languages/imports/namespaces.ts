/** Languages in which a file declares its namespace, and an import names a namespace or a member of one. */
import { append, firstFound } from '../../base/collections';
import { closestTo } from '../../base/paths';
import type { SourceFile } from '../language';
import { implicitAt, linksOf, type Use } from './declared-names';
import { ALL, type ImportStatement, type Linker, type Project } from './dialect';

const join = (namespace: string, name: string) => (namespace === '' ? name : `${namespace}.${name}`);

/** `a.b.c`, `a.b`, `a`. */
export function startsOf(dotted: string): string[] {
  const parts = dotted.split('.', 20);
  return parts.map((_, dropped) => parts.slice(0, parts.length - dropped).join('.'));
}

/** `alsoVisible` gives the namespaces that a file sees beyond its own and those that it imports. */
export function namespaceLinker(
  project: Project,
  alsoVisible: (file: SourceFile, own: string[]) => string[] = () => [],
): Linker {
  const definers = definersIn(project);

  function filesOf(file: SourceFile, namespace: string, name: string): SourceFile[] {
    const files = definers.get(name)?.get(namespace) ?? [];
    // A C# class may be spread over files, and a Kotlin function overloaded in several. Otherwise these are copies.
    if (files.length < 2 || /^(?:csharp|kotlin)$/.test(file.language.id)) return files;
    return files.includes(file) ? [file] : [closestTo(file, files)!];
  }

  function resolve(file: SourceFile, dotted: string) {
    const dot = dotted.lastIndexOf('.');
    const name = dotted.slice(dot + 1);
    const targets = filesOf(file, dotted.slice(0, Math.max(0, dot)), name);
    return targets.length > 0 ? { targets, name, dotted } : undefined;
  }

  return (file, { imports, namespaces = [], mentions }) => {
    const uses: Use[] = [];
    const own = namespaces.length > 0 ? namespaces : [''];
    const scopes = new Map<string, ImportStatement | undefined>(own.map((it) => [it, undefined]));
    const bound = new Set(project.topLevelSymbols(file).map(({ name }) => name));
    for (const statement of imports) {
      const { specifier, lines, bindings } = statement;
      const { local } = bindings[0]!;
      bound.add(local);
      if (local === ALL && !scopes.has(specifier)) scopes.set(specifier, statement);
      // The rest of the specifier is a nested class or a static member.
      const found = firstFound(startsOf(specifier), (it) => resolve(file, it));
      if (!found) continue;
      const name = found.name + specifier.slice(found.dotted.length);
      for (const target of found.targets) uses.push({ target, binding: { name, local }, via: { lines } });
    }
    for (const namespace of alsoVisible(file, own))
      if (!scopes.has(namespace)) scopes.set(namespace, undefined);

    for (const [local, line] of mentions!) {
      if (bound.has(local)) continue;
      const name = local.slice(local.lastIndexOf('.') + 1);
      if (!definers.has(name)) continue;
      for (const scope of name === local ? scopes.keys() : ['', ...own]) {
        const targets = resolve(file, join(scope, local))?.targets;
        const lines = name === local ? scopes.get(scope)?.lines : undefined;
        for (const target of targets ?? [])
          uses.push({ target, binding: { name, local }, via: lines ? { lines } : implicitAt(line) });
        if (targets) break;
      }
    }
    return linksOf(uses);
  };
}

/** The files that define each top-level name, by name and then by namespace. */
function definersIn({ modules, topLevelSymbols }: Project): Map<string, Map<string, SourceFile[]>> {
  const definers = new Map<string, Map<string, SourceFile[]>>();
  for (const [file, { namespaces = [] }] of modules) {
    const names = topLevelSymbols(file).flatMap((it) => (it.kind === 'module' ? [] : it.name));
    for (const name of new Set(names)) {
      const byNamespace = definers.get(name) ?? new Map<string, SourceFile[]>();
      for (const namespace of namespaces.length > 0 ? namespaces : ['']) append(byNamespace, namespace, file);
      definers.set(name, byNamespace);
    }
  }
  return definers;
}
