import { firstFound } from '../../../base/collections';
import { foldersAbove, joinPath } from '../../../base/paths';
import { type CodeText, stringAt } from '../../code-text';
import { blanked, mentionsIn } from '../../imports/declared-names';
import { bindingsIn, type Dialect, EVERYTHING, type ImportStatement, linesOf } from '../../imports/dialect';
import { namespaceLinker } from '../../imports/namespaces';

const NAMESPACE = /\bnamespace[ \t]+([\w\\]+)/g;
/** An indented `use` takes in a trait, which is a mention like any other. */
const USE = /^use[ \t]+(?:(?:function|const) )?([\w\\, ]+)(?:\{([^{}]*)\})?/gm;
const INCLUDE = /\b(?:require|include)(?:_once)?[ (]{1,3}(?:(?:__DIR__|dirname\(__FILE__\)) ?\. ?)?(?=["'])/g;

const dotted = (path: string) => path.replaceAll('\\', '.');
const isInclude = ({ specifier }: ImportStatement) => specifier.startsWith('./');

export const php: Dialect = {
  languages: ['php'],

  read: (source) => ({
    namespaces: Array.from(source.code.matchAll(NAMESPACE), (match) => dotted(match[1]!)).slice(0, 20),
    imports: [...readUses(source), ...readIncludes(source)],
    mentions: mentionsIn(blanked(source, USE)),
  }),

  linker(project) {
    // A function that is not in the file's namespace is looked for in the global one.
    const linkNames = namespaceLinker(project, () => ['']);
    return (file, facts) => [
      ...linkNames(file, { ...facts, imports: facts.imports.filter((it) => !isInclude(it)) }),
      ...facts.imports.filter(isInclude).flatMap((statement) => {
        const target = firstFound(foldersAbove(file.path), (it) =>
          project.fileAt(joinPath(it, statement.specifier)),
        );
        return target ? { ...statement, target } : [];
      }),
    ];
  },
};

function readUses(source: CodeText): ImportStatement[] {
  return [...source.code.matchAll(USE)].flatMap(({ 0: whole, 1: head = '', 2: group, index }) =>
    bindingsIn(dotted(group ?? head)).map(({ name, local }) => ({
      specifier: ((group ? dotted(head.trim()) : '') + name).replace(/^\./, ''),
      lines: linesOf(source, index, whole.length),
      bindings: [{ name, local: local.slice(local.lastIndexOf('.') + 1) }],
    })),
  );
}

function readIncludes(source: CodeText): ImportStatement[] {
  return Array.from(source.code.matchAll(INCLUDE), ({ 0: head, index }) => ({
    specifier: `./${stringAt(source, index + head.length) ?? ''}`,
    lines: linesOf(source, index, head.length),
    bindings: [EVERYTHING],
    isReExport: true,
  }));
}
