import { append, firstFound } from '../../../base/collections';
import { closestTo, folderOf, foldersAbove, joinPath } from '../../../base/paths';
import { type CodeText, stringAt } from '../../code-text';
import { implicitAt, linksOf, mentionsIn, type Use } from '../../imports/declared-names';
import { ALL, type Dialect, type ImportStatement, linesOf, type Project } from '../../imports/dialect';
import type { SourceFile } from '../../language';

const IMPORT = /^import[ \t]*(?:\([^()]*\)|.*)/gm;
const SPEC = /(?:(?<![\w.])(?!import\b)([\w.]{1,99})[ \t]{1,9})?(["`]) *\2/g;

interface GoPackage {
  files: SourceFile[];
  definers: Map<string, SourceFile[]>;
  /** By type, the files that hold its methods. */
  extenders: Map<string, SourceFile[]>;
}

const isTest = ({ path }: SourceFile) => path.endsWith('_test.go');

export const go: Dialect = {
  languages: ['go'],

  read: (source) => ({
    imports: readImports(source),
    namespaces: /^package (\w+)/m.exec(source.code)?.slice(1),
    receivers: [...new Set(Array.from(source.code.matchAll(/^func \((?:\w+ )?\*?(\w+)/gm), (it) => it[1]!))],
    mentions: mentionsIn(source),
  }),

  async linker(project) {
    const folderFor = await folderFinder(project);
    const packages = packagesOf(project);

    return (file, { imports, namespaces, mentions }) => {
      const uses: Use[] = [];
      const own = packages.get(folderOf(file.path))!.get(namespaces?.[0] ?? '')!;
      const imported = new Map<string, { found: GoPackage; via: Use['via'] }[]>();
      for (const { specifier, lines, bindings } of imports) {
        const inFolder = [...(packages.get(folderFor(file, specifier) ?? '/') ?? [])];
        const [name, found] = inFolder.find(([it]) => it !== 'main' && !it.endsWith('_test')) ?? [];
        if (!name || !found) continue;
        const local = bindings[0]!.local || name;
        append(imported, local, { found, via: { lines } });
        for (const target of local === '_' ? found.files : [])
          if (!isTest(target)) uses.push({ target, binding: { name: ALL, local }, via: { lines } });
      }
      for (const [local, line] of mentions!) {
        const [head = '', member, more] = local.split('.');
        if (more !== undefined) continue;
        const name = member ?? head;
        const scopes = member
          ? imported.get(head)
          : [{ found: own, via: implicitAt(line) }, ...(imported.get('.') ?? [])];
        for (const { found, via } of scopes ?? [])
          for (const target of found.definers.get(name) ?? [])
            if (!isTest(target) || isTest(file)) uses.push({ target, binding: { name, local }, via });
      }
      // Whoever uses a type also depends on its methods, wherever they are.
      for (const { name, line } of project.topLevelSymbols(file))
        for (const target of own.extenders.get(name) ?? [])
          if (!isTest(target)) uses.push({ target, binding: { name, local: name }, via: implicitAt(line) });
      return linksOf(uses);
    };
  },
};

function readImports(source: CodeText): ImportStatement[] {
  return [...source.code.matchAll(IMPORT)].flatMap((block) =>
    [...block[0].matchAll(SPEC)].map(({ 0: spec, 1: local = '', 2: quote, index }) => ({
      specifier: stringAt(source, block.index + index + spec.indexOf(quote!)) ?? '',
      lines: linesOf(source, block.index + index, spec.length),
      bindings: [{ name: ALL, local }],
    })),
  );
}

/** By folder and then by name, since a folder may also hold a package of tests. */
function packagesOf({ modules, topLevelSymbols }: Project): Map<string, Map<string, GoPackage>> {
  const packages = new Map<string, Map<string, GoPackage>>();
  for (const [file, { namespaces: [name = ''] = [], receivers = [] }] of modules) {
    const inFolder = packages.get(folderOf(file.path)) ?? new Map<string, GoPackage>();
    const found: GoPackage = inFolder.get(name) ?? { files: [], definers: new Map(), extenders: new Map() };
    packages.set(folderOf(file.path), inFolder.set(name, found));
    found.files.push(file);
    for (const it of topLevelSymbols(file))
      if (it.kind !== 'method' && !/^(?:init|main|_)$/.test(it.name)) append(found.definers, it.name, file);
    for (const type of receivers) append(found.extenders, type, file);
  }
  return packages;
}

/** An import path belongs to the module whose path is the longest start of it. */
async function folderFinder({ filesNamed, read }: Project) {
  const goModules = new Map<string, SourceFile[]>();
  for (const file of filesNamed('go.mod')) {
    const name = /^module[ \t]+"?([^\s"]+)/m.exec((await read(file)) ?? '')?.[1];
    if (name) append(goModules, name, file);
  }
  return (file: SourceFile, specifier: string) =>
    firstFound(foldersAbove(`${specifier}/`), (start) => {
      const manifest = closestTo(file, goModules.get(start) ?? []);
      return manifest && joinPath(folderOf(manifest.path), specifier.slice(start.length));
    });
}
