import { folderOf, joinPath } from '../../../base/paths';
import { ALL, type Dialect, type ImportStatement, type Link, type Project } from '../../imports/dialect';
import type { SourceFile } from '../../language';
import { locator, moduleIn } from './module-files';
import { readImports } from './statements';
import { modulePathsIn, submoduleLinks } from './submodules';

export const python: Dialect = {
  languages: ['python', 'cython'],
  read(source) {
    const imports = readImports(source);
    return { imports, mentions: modulePathsIn(source, imports) };
  },

  linker(project) {
    const locate = locator(project);
    const found = new Map<string, SourceFile | undefined>();
    const moduleAt = (path: string) =>
      (found.has(path) ? found : found.set(path, moduleIn(project, path))).get(path);
    const linksOf = (file: SourceFile, imports: ImportStatement[]) =>
      imports.flatMap((statement): Link[] => {
        const place = locate(file, statement.specifier);
        if (!place) return [];
        const { path, isByName } = place;
        const module = moduleAt(path);
        const links = topPackageLinks(project, statement, path).map((link): Link => ({ ...link, isByName }));
        const bindings = statement.bindings.filter(({ name, local }) => {
          const target = name === ALL ? undefined : moduleAt(joinPath(path, name));
          if (!target || (module && module !== file && rebinds(project, module, name))) return true;
          links.push({ ...statement, target, isByName, bindings: [{ name: ALL, local }] });
          return false;
        });
        return module && bindings.length > 0
          ? [{ ...statement, target: module, isByName, bindings }, ...links]
          : links;
      });
    return (file, { imports, mentions = new Map<string, number>() }) => {
      const links = linksOf(file, imports);
      return [
        ...links,
        ...submoduleLinks(links, mentions, (init, name) =>
          rebinds(project, init, name) ? undefined : moduleAt(joinPath(folderOf(init.path), name)),
        ),
      ];
    };
  },
};

/** `import a.b` also gives the name `a` to the top package. */
function topPackageLinks(project: Project, statement: ImportStatement, path: string): Link[] {
  const { specifier, bindings } = statement;
  const [top = '', ...rest] = specifier.split('.');
  const isWhole = rest.length > 0 && bindings[0]?.name === ALL && bindings[0].local === specifier;
  const target = isWhole && moduleIn(project, joinPath(path, '../'.repeat(rest.length)));
  return target
    ? [{ ...statement, target, bindings: [{ name: ALL, local: top }], isImplicit: true, isReExport: false }]
    : [];
}

/** In `from package import name`, what `__init__.py` calls `name` wins over a submodule. */
function rebinds({ modules, topLevelSymbols }: Project, init: SourceFile, name: string): boolean {
  const isOwnPackage = (specifier: string) =>
    specifier === '.' || `/${folderOf(init.path)}`.endsWith(`/${specifier.replaceAll('.', '/')}`);
  if (topLevelSymbols(init).some((it) => it.name === name)) return true;
  return (modules.get(init)?.imports ?? []).some(
    ({ specifier, bindings, isDeferred }) =>
      !isDeferred && bindings.some((it) => it.local === name && it.name !== ALL) && !isOwnPackage(specifier),
  );
}
