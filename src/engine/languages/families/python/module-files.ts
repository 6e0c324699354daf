import { append, firstFound } from '../../../base/collections';
import { closestTo, folderOf, foldersAbove, joinPath, nameOf } from '../../../base/paths';
import type { Project } from '../../imports/dialect';
import type { SourceFile } from '../../language';

const MODULE_FILES = ['/__init__.py', '.py', '/__init__.pyi', '.pyi', '.pyx', '.pxd'];
const SOURCE_FOLDERS = ['', 'src', 'lib'];
const PROJECT_FILES = ['pyproject.toml', 'setup.py', 'setup.cfg', 'manage.py', 'requirements.txt'];

export function moduleIn({ fileAt }: Project, path: string): SourceFile | undefined {
  return firstFound(MODULE_FILES, (ending) => fileAt(path === '' ? ending.slice(1) : path + ending));
}

/** Finds the path, without an extension, that a dotted name stands for. */
export function locator(project: Project) {
  const { fileAt, modules } = project;
  const isPackage = (folder: string) => fileAt(joinPath(folder, '__init__.py')) !== undefined;
  const folders = new Set([...modules.keys()].flatMap(({ path }) => foldersAbove(path)));
  const topPackages = new Map<string, SourceFile[]>();
  for (const file of modules.keys()) {
    const folder = folderOf(file.path);
    if (nameOf(file.path) === '__init__.py' && project.isSource(file) && !isPackage(folderOf(folder)))
      append(topPackages, nameOf(folder), file);
  }

  /** What would be on `sys.path`: the folder of the script or of its top package, and the projects around it. */
  const searchPaths = new Map<string, string[]>();
  function searchPathOf({ path, localPath }: SourceFile): string[] {
    let found = searchPaths.get(folderOf(path));
    if (found) return found;
    const root = path.slice(0, Math.max(0, path.length - localPath.length - 1));
    const above = foldersAbove(path);
    const projects = above.filter(
      (it) => it === root || PROJECT_FILES.some((name) => fileAt(joinPath(it, name))),
    );
    const sources = projects.flatMap((folder) => SOURCE_FOLDERS.map((it) => joinPath(folder, it)));
    found = [above.find((it) => !isPackage(it)) ?? root, ...sources].filter((it) => folders.has(it));
    searchPaths.set(folderOf(path), (found = [...new Set(found)]));
    return found;
  }

  return (file: SourceFile, specifier: string): { path: string; isByName?: boolean } | undefined => {
    const dots = /^\.*/.exec(specifier)![0].length;
    const parts = specifier.slice(dots).split('.');
    if (dots > 0) return { path: joinPath(folderOf(file.path), '../'.repeat(dots - 1), ...parts) };
    const rest = parts.join('/');
    const paths = searchPathOf(file).map((folder) => (folder === '' ? rest : `${folder}/${rest}`));
    // A folder without `__init__.py` is a namespace package, which Python takes last.
    const path = paths.find((it) => moduleIn(project, it)) ?? paths.find((it) => folders.has(it));
    if (path !== undefined) return { path };
    const init = closestTo(file, topPackages.get(parts[0]!) ?? []);
    return init && { path: joinPath(folderOf(folderOf(init.path)), rest), isByName: true };
  };
}
