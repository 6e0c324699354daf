import { isBuiltin } from 'node:module';
import { firstFound } from '../../../base/collections';
import { folderOf, foldersAbove, joinPath } from '../../../base/paths';
import type { Dialect, Link } from '../../imports/dialect';
import type { SourceFile } from '../../language';
import { fileFinder } from './module-files';
import { entryPaths, readPackages } from './packages';
import { readStatements } from './statements';
import { mappedPaths, readTsconfigs } from './tsconfig';

/** Aliases that bundlers and frameworks set in code, which Pith does not run. */
const USUAL_ALIAS = /^(?:[@~]|\$(lib))(?:\/|$)/;

export const javascript: Dialect = {
  languages: ['typescript', 'tsx', 'javascript', 'vue', 'svelte', 'astro'],
  read: readStatements,

  async linker(project) {
    const packages = await readPackages(project);
    const tsconfigs = await readTsconfigs(project, packages);
    const { fileFor, indexOf } = fileFinder(project, packages);

    function resolve(file: SourceFile, specifier: string): Partial<Pick<Link, 'target' | 'isByName'>> {
      if (/^\.\.?(?:\/|$)/.test(specifier)) {
        const path = joinPath(folderOf(file.path), specifier);
        return { target: /(?:^|\/)\.{0,2}$/.test(specifier) ? indexOf(path) : fileFor(path) };
      }
      const configs = firstFound(foldersAbove(file.path), (it) => tsconfigs.get(it)) ?? [];
      const target = firstFound(configs, (it) => firstFound(mappedPaths(it, specifier), fileFor));
      if (target || isBuiltin(specifier)) return { target };

      const conditions = configs.flatMap((it) => it.conditions ?? []);
      const found = packages.find(file, specifier);
      if (found) {
        const entry = found.subpath === '' ? '.' : `./${found.subpath}`;
        return {
          target: firstFound(entryPaths(found, entry, conditions), fileFor),
          isByName: found.isByName,
        };
      }
      const own = packages.around(file);
      if (own && specifier.startsWith('#'))
        return { target: firstFound(entryPaths(own, specifier, conditions), fileFor) };
      const alias = USUAL_ALIAS.exec(specifier);
      if (!alias) return {};
      const rest = [alias[1] ?? '', specifier.slice(alias[0].length)];
      const guesses = ['src', '', 'app'].map((it) => joinPath(own?.folder ?? '', it, ...rest));
      return { target: firstFound(guesses, fileFor), isByName: true };
    }

    return (file, { imports }) =>
      imports.flatMap((statement) => {
        const { target, isByName } = resolve(file, statement.specifier.replace(/\?.*/, ''));
        return target ? { ...statement, target, isByName } : [];
      });
  },
};
