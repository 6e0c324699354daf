import { append } from '../../../base/collections';
import { folderOf, foldersAbove } from '../../../base/paths';
import { blanked, mentionsIn } from '../../imports/declared-names';
import { ALL, type Dialect, linesOf } from '../../imports/dialect';
import { namespaceLinker, startsOf } from '../../imports/namespaces';

const NAMESPACE = /^[ \t]*namespace[ \t]+([\w.]+)/gm;
const USING = /^[ \t]*(global )?using[ \t]+(?:static[ \t]+)?(?:(\w+) ?= ?)?(?:global::)?([\w.]+)[ \t]*[;<]/gm;

export const csharp: Dialect = {
  languages: ['csharp'],

  read: (source) => ({
    namespaces: [...new Set(Array.from(source.code.matchAll(NAMESPACE), (match) => match[1]!))].slice(0, 20),
    imports: Array.from(
      source.code.matchAll(USING),
      ({ 0: whole, 1: isGlobal, 2: alias, 3: specifier, index }) => ({
        specifier: specifier!,
        lines: linesOf(source, index, whole.length),
        bindings: [{ name: ALL, local: alias ?? ALL }],
        isReExport: isGlobal !== undefined,
      }),
    ),
    mentions: mentionsIn(blanked(source, USING)),
  }),

  linker(project) {
    const projects = new Set(
      project.files.flatMap(({ path }) => (path.endsWith('.csproj') ? folderOf(path) : [])),
    );
    const projectOf = (path: string) => foldersAbove(path).find((it) => projects.has(it)) ?? '';
    const globalUsings = new Map<string, string[]>();
    for (const [{ path }, { imports }] of project.modules)
      for (const { specifier, isReExport } of imports)
        if (isReExport) append(globalUsings, projectOf(path), specifier);
    return namespaceLinker(project, ({ path }, own) => [
      ...own.flatMap(startsOf),
      ...(globalUsings.get(projectOf(path)) ?? []),
      '',
    ]);
  },
};
