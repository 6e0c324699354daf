/** New files are staged beside the old, and then all are renamed with no wait between. */
import * as fs from 'node:fs';
import { basename, dirname, join, posix } from 'node:path';
import { whenFreeSync } from '../base/held-files';
import { foldersOf } from '../base/paths';
import type { Root } from '../files/roots';
import type { FileChange } from './file-change';
import { writablePath } from './writable-path';

/** Short enough for any disk, though each letter takes four bytes. Its place in the edit keeps it apart from others. */
const stagedPath = (target: string, id: string, at: number) =>
  join(dirname(target), `.${[...basename(target)].slice(0, 50).join('')}.${at}.pith-${id}`);

const folderAt = (roots: Root[], folder: string) => {
  const root = roots.find(({ prefix }) => `${folder}/`.startsWith(prefix))!;
  return join(root.folder, posix.relative(`/${root.prefix}`, `/${folder}`));
};

/** Those that the changes would make, the deepest first. */
export function missingFolders(roots: Root[], changes: FileChange[]): string[] {
  const folders = new Set(changes.flatMap(({ path, after }) => (after ? foldersOf(path) : [])));
  return [...folders]
    .filter((folder) => !fs.existsSync(folderAt(roots, folder)))
    .sort()
    .reverse();
}

export function writeFiles(roots: Root[], changes: FileChange[], id: string, whenStaged?: () => void): void {
  const targets = changes.map((change, at) => {
    const target = writablePath(roots, change.path);
    return { ...change, target, staged: stagedPath(target, id, at) };
  });
  for (const folder of missingFolders(roots, changes).reverse())
    if (!fs.existsSync(folderAt(roots, folder))) fs.mkdirSync(folderAt(roots, folder));
  for (const { target, staged, after, mode } of targets) {
    if (!after) continue;
    const old = fs.statSync(target, { throwIfNoEntry: false });
    const keptMode = old ? old.mode & 0o7777 : mode;
    fs.writeFileSync(staged, after, { flag: 'wx', flush: true, mode: keptMode });
    if (old && process.getuid?.() === 0) fs.chownSync(staged, old.uid, old.gid);
    if (keptMode !== undefined) fs.chmodSync(staged, keptMode);
  }
  whenStaged?.();
  for (const { target, staged, after } of targets)
    whenFreeSync(() => (after ? fs.renameSync(staged, target) : fs.rmSync(target, { force: true })));
}

/** What the edit with this id has staged beside these files. */
export function removeStaged(targets: string[], id: string): void {
  for (const folder of new Set(targets.map((target) => dirname(target)))) {
    for (const name of fs.existsSync(folder) ? fs.readdirSync(folder) : [])
      if (name.startsWith('.') && name.endsWith(`.pith-${id}`))
        whenFreeSync(() => fs.rmSync(join(folder, name), { force: true }));
  }
}

export function removeEmpty(roots: Root[], folders: string[]): void {
  for (const folder of folders) {
    try {
      fs.rmdirSync(folderAt(roots, folder));
    } catch {
      // Something else is in it now.
    }
  }
}
