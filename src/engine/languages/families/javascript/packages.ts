/** The npm packages whose source is in the workspace. */
import { resolve } from 'resolve.exports';
import { append, firstFound } from '../../../base/collections';
import { closestTo, folderOf, foldersAbove, joinPath } from '../../../base/paths';
import { globMatcher } from '../../../text/globs';
import type { Tree } from '../../imports/dialect';
import { manifestOf, stringsOf, type Table, tableOf } from '../../imports/manifests';
import type { SourceFile } from '../../language';

interface Package {
  path: string;
  folder: string;
  manifest: Table;
}

export interface Packages {
  all: Package[];
  around(file: SourceFile): Package | undefined;
  /** `isByName` if no workspace and no dependency ties the importer to it. */
  find(file: SourceFile, specifier: string): (Package & { subpath: string; isByName: boolean }) | undefined;
}

const BUILD_FOLDER = /^(?:dist|build|lib|out|esm|cjs)(?:\/(?:esm?|cjs|types|src))?\//;
const BUILT_EXTENSION = /(?:\.d)?\.[cm]?[jt]s$/;

export async function readPackages(tree: Tree): Promise<Packages> {
  const byFolder = new Map<string, Package>();
  const byName = new Map<string, Package[]>();
  const memberGlobs: string[] = [];
  for (const file of tree.filesNamed('package.json')) {
    const manifest = await manifestOf(tree, file);
    const folder = folderOf(file.path);
    byFolder.set(folder, { path: file.path, folder, manifest });
    if (typeof manifest.name === 'string') append(byName, manifest.name, byFolder.get(folder)!);
    const pnpm = tree.fileAt(joinPath(folder, 'pnpm-workspace.yaml'));
    const listed = pnpm ? await manifestOf(tree, pnpm) : tableOf(manifest.workspaces);
    for (const glob of stringsOf(listed.packages ?? manifest.workspaces))
      if (!glob.startsWith('!')) memberGlobs.push(joinPath(folder, glob, 'package.json'));
  }
  const isMember = memberGlobs.length > 0 ? globMatcher(memberGlobs) : () => false;
  const around = (file: SourceFile) => firstFound(foldersAbove(file.path), (it) => byFolder.get(it));

  function find(file: SourceFile, specifier: string) {
    const parts = specifier.split('/');
    const name = parts.splice(0, specifier.startsWith('@') ? 2 : 1).join('/');
    const candidates = byName.get(name);
    if (!candidates) return undefined;
    const own = around(file);
    const { dependencies, devDependencies } = own?.manifest ?? {};
    const [version] = stringsOf(tableOf(dependencies)[name] ?? tableOf(devDependencies)[name]);
    const isLinked = /^(?:workspace|file|link|portal):/.test(version ?? '');
    const tied = candidates.filter((it) => it === own || isLinked || isMember(it.path));
    const found = closestTo(file, tied.length > 0 ? tied : candidates)!;
    return { ...found, subpath: parts.join('/'), isByName: tied.length === 0 };
  }
  return { all: [...byFolder.values()], around, find };
}

/** The paths that `entry` (`.`, `./sub` or `#own`) may stand for. Built files are seldom indexed, so their sources count. */
export function entryPaths(
  { folder, manifest }: Package,
  entry: string,
  conditions: string[] = [],
): string[] {
  const declared = [[...conditions, 'source'], ['types'], ['require']].flatMap((wanted) => {
    try {
      return (
        resolve({ name: '', ...manifest }, entry, { conditions: wanted, require: wanted[0] === 'require' }) ??
        []
      );
    } catch {
      // It throws for an entry that the package does not export under these conditions.
      return [];
    }
  });
  if (entry === '.')
    declared.push(...stringsOf([manifest.source, manifest.types, manifest.module, manifest.main]));
  if (!entry.startsWith('#')) declared.push(entry);
  return declared.flatMap((target) => {
    const path = joinPath(target);
    const source = joinPath(folder, 'src', path.replace(BUILD_FOLDER, '').replace(BUILT_EXTENSION, ''));
    return BUILD_FOLDER.test(path) ? [source, joinPath(folder, path)] : [joinPath(folder, path), source];
  });
}
