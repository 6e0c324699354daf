import { append, firstFound } from '../../../base/collections';
import { closestTo, folderOf, foldersAbove, joinPath, nameOf } from '../../../base/paths';
import { stringAt } from '../../code-text';
import { implicitAt, linksOf, mentionsIn } from '../../imports/declared-names';
import { type Dialect, EVERYTHING, linesOf, type Link } from '../../imports/dialect';
import type { SourceFile } from '../../language';

const REQUIRE = /(?<![\w.])(?:(require_relative)|require|load|autoload[ (]:\w{1,99},)[ (]{1,20}(?=["'])/g;
const LOAD_PATH = ['lib', 'test', 'spec'];

export const ruby: Dialect = {
  languages: ['ruby'],
  isGlobal: true,

  read: (source) => ({
    imports: Array.from(source.code.matchAll(REQUIRE), ({ 0: head, 1: isRelative, index }) => ({
      specifier: `${isRelative ? './' : ''}${stringAt(source, index + head.length)?.replace(/\.rb$/, '') ?? ''}.rb`,
      lines: linesOf(source, index, head.length),
      bindings: [EVERYTHING],
      isDeferred: head.startsWith('autoload'),
      isReExport: true,
    })),
    mentions: new Map([...mentionsIn(source, true)].filter(([name]) => /^[A-Z]\w*$/.test(name))),
  }),

  linker({ modules, fileAt, filesNamed, topLevelSymbols, isSource }) {
    // Autoloaders find `UserMailer` in user_mailer.rb, with no `require`.
    const autoloaded = new Map<string, SourceFile[]>();
    for (const file of modules.keys()) {
      const stem = nameOf(file.path).replace(/_|\.rb$/g, '');
      const name = topLevelSymbols(file).find(
        (it) => it.name.split('::').at(-1)!.toLowerCase() === stem,
      )?.name;
      if (name && isSource(file)) append(autoloaded, name.split('::').at(-1)!, file);
    }

    function resolve(file: SourceFile, specifier: string): SourceFile | undefined {
      if (specifier.startsWith('.')) return fileAt(joinPath(folderOf(file.path), specifier));
      const namesakes = filesNamed(nameOf(specifier));
      if (namesakes.length === 0) return undefined;
      const folders = foldersAbove(file.path).flatMap((above) => LOAD_PATH.map((it) => joinPath(above, it)));
      return (
        firstFound(folders, (folder) => fileAt(joinPath(folder, specifier))) ??
        closestTo(
          file,
          namesakes.filter(({ path }) => path.endsWith(`/lib/${specifier}`)),
        )
      );
    }

    return (file, { imports, mentions }) => {
      const links = imports.flatMap((statement): Link[] => {
        const target = resolve(file, statement.specifier);
        return target ? [{ ...statement, target }] : [];
      });
      const required = new Set(links.map(({ target }) => target));
      const defined = new Set(topLevelSymbols(file).map(({ name }) => name));
      const uses = [...mentions!].flatMap(([name, line]) => {
        const target = defined.has(name) ? undefined : closestTo(file, autoloaded.get(name) ?? []);
        if (!target || required.has(target)) return [];
        return { target, binding: { name, local: name }, via: { ...implicitAt(line), isByName: true } };
      });
      return [...links, ...linksOf(uses)];
    };
  },
};
