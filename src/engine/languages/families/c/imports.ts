import { firstFound } from '../../../base/collections';
import { closestTo, folderOf, foldersAbove, joinPath, nameOf } from '../../../base/paths';
import { type Dialect, EVERYTHING, linesOf, type Link } from '../../imports/dialect';
import type { SourceFile } from '../../language';

const INCLUDE = /^[ \t]*#[ \t]*(?:include|import)[ \t]*(?=["<])/gm;
const HEADER = /\.h(?:h|pp|xx)?$/;
const BODY_EXTENSIONS = ['.c', '.cc', '.cpp', '.cxx', '.m', '.mm'];

export const c: Dialect = {
  languages: ['c', 'cpp', 'objective-c'],
  isGlobal: true,

  read: (source) => ({
    imports: [...source.code.matchAll(INCLUDE)].flatMap(({ 0: head, index }) => {
      // With its opening mark, since the two kinds are searched for differently.
      const specifier = /^["<][^">\n]+/.exec(
        source.text.slice(index + head.length, index + head.length + 300),
      )?.[0];
      const lines = linesOf(source, index, head.length);
      return specifier ? { specifier, lines, bindings: [EVERYTHING], isReExport: true } : [];
    }),
  }),

  linker({ modules, fileAt, filesNamed }) {
    const named = (path: string) => filesNamed(nameOf(path));

    function resolve(file: SourceFile, specifier: string): Partial<Pick<Link, 'target' | 'isByName'>> {
      const path = specifier.slice(1);
      const isQuoted = specifier.startsWith('"');
      const beside = isQuoted ? fileAt(joinPath(folderOf(file.path), path)) : undefined;
      if (beside || named(path).length === 0) return { target: beside };
      // The include path is set by the build. These folders are on nearly every one.
      const usual = isQuoted || path.includes('/') ? ['include', '', 'src'] : ['include'];
      const folders = foldersAbove(file.path).flatMap((above) => usual.map((it) => joinPath(above, it)));
      const target = firstFound(folders, (folder) => fileAt(joinPath(folder, path)));
      if (target || usual.length === 1) return { target };
      return {
        target: closestTo(
          file,
          named(path).filter((it) => `/${it.path}`.endsWith(`/${path}`)),
        ),
        isByName: true,
      };
    }

    /** Whoever includes a header depends on the file of the same name that implements it. */
    function bodiesOf(header: SourceFile): Link[] {
      if (!HEADER.test(header.path)) return [];
      return BODY_EXTENSIONS.flatMap((extension) => named(header.path.replace(HEADER, extension)))
        .filter((body) =>
          modules
            .get(body)
            ?.imports.some(
              ({ specifier }) =>
                specifier.endsWith(nameOf(header.path)) && resolve(body, specifier).target === header,
            ),
        )
        .map((target) => ({
          target,
          lines: [1, 1],
          bindings: [EVERYTHING],
          isByName: true,
          isImplicit: true,
          isReExport: true,
        }));
    }

    return (file, { imports }) => [
      ...imports.flatMap((statement) => {
        const { target, isByName } = resolve(file, statement.specifier);
        return target ? { ...statement, target, isByName } : [];
      }),
      ...bodiesOf(file),
    ];
  },
};
