import { firstFound } from '../base/collections';
import { nameOf } from '../base/paths';
import type { Corpus } from '../index/corpus';
import { fileFinder } from '../languages/families/javascript/module-files';
import { entryPaths, readPackages } from '../languages/families/javascript/packages';
import { tableOf } from '../languages/imports/manifests';
import type { SourceFile } from '../languages/language';
import { treeOf } from './tree';

/** The files through which code outside the workspace may import a package. */
export async function entryPointsOf(corpus: Corpus): Promise<Set<SourceFile>> {
  const tree = treeOf(corpus);
  const packages = await readPackages(tree);
  const { fileFor } = fileFinder(tree, packages);
  const declared = packages.all.flatMap((found) => {
    const subpaths = Object.keys(tableOf(found.manifest.exports)).filter((key) => key.startsWith('./'));
    return ['.', ...subpaths].flatMap((entry) => firstFound(entryPaths(found, entry), fileFor) ?? []);
  });
  return new Set([
    ...declared,
    ...corpus.files.filter(({ path }) => /^(?:__init__\.py|lib\.rs)$/.test(nameOf(path))),
  ]);
}
