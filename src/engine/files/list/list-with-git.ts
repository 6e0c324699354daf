import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { folderOf, foldersOf } from '../../base/paths';
import { type Git, runGit, splitRecords } from '../git/run-git';
import { BEHIND_A_LINK } from '../read/read-source';
import { pathWithin, repositoryFolderOf, selfAndAncestors } from '../roots';
import { statusOf } from '../stamp';
import { listByWalking } from './list-by-walking';
import { IGNORED_BY_GIT, type Listing } from './listing';
import { defaultGlobalExcludes, globalConfigFiles } from './outer-rules';

const STAGED_ENTRY = /^(\d{6}) [0-9a-f]+ \d\t/;
const SUBMODULE_MODE = '160000';
/** Git would never write these to its index, but the index is a file of the workspace. */
const FORGED_PATH = /(^|[/\\])(\.\.?|\.git)([/\\]|$)|^\//i;
const GIT_FILES = ['HEAD', 'logs/HEAD', 'index', 'config', 'info/exclude', 'shallow'];

/** Git's own answer to which files there are. Undefined outside a repository, and in a folder that git ignores. */
export async function listWithGit(git: Git, folder: string): Promise<Listing | undefined> {
  const top = repositoryFolderOf(folder);
  if (!top) return undefined;
  const [entries, ignored, ruleFiles] = await Promise.all([
    runGit(git, folder, ['ls-files', '-z', '--stage', '--cached', '--others', '--exclude-standard']),
    ignoredPaths(git, folder),
    ruleFilesOf(git, folder, top),
  ]);
  if (!ruleFiles) return undefined;
  const { records, skipped } =
    entries !== undefined && ignored
      ? { records: splitRecords(entries), skipped: ignored.map((path) => ({ path, reason: IGNORED_BY_GIT })) }
      : await withoutGitsMatching(git, folder);
  if (records.length === 0) return undefined;

  const listing: Listing = { paths: [], skipped, ruleFiles, innerRepositories: [] };
  const isBehindLink = linkFinder(folder);
  const folded = checkoutFolder(folder, records);
  // A file in conflict is listed once for each side.
  for (const path of new Set(records.map((entry) => pathOfEntry(folded(entry))))) {
    if (FORGED_PATH.test(path)) continue;
    if (isBehindLink(path)) skipped.push({ path, reason: BEHIND_A_LINK });
    else if (!path.endsWith('/')) listing.paths.push(path);
    else if (existsSync(join(folder, path, '.git'))) listing.innerRepositories.push(path);
  }
  return listing;
}

/** Where git was caught in a rule, it still knows what is tracked, and Pith finds the rest. */
async function withoutGitsMatching(git: Git, folder: string) {
  const tracked = splitRecords(await runGit(git, folder, ['ls-files', '-z', '--stage']));
  if (tracked.length === 0) return { records: [], skipped: [] };
  const { paths, innerRepositories, skipped } = await listByWalking(folder, () => undefined);
  const held = new Set(
    tracked.map(pathOfEntry).flatMap((path) => [path, ...foldersOf(path).map((it) => `${it}/`)]),
  );
  return {
    records: [...tracked, ...paths, ...innerRepositories],
    skipped: skipped.filter(({ path }) => !held.has(path)),
  };
}

/** A repository's path ends in a slash, whether it is a submodule or untracked. */
function pathOfEntry(entry: string): string {
  const staged = STAGED_ENTRY.exec(entry);
  return entry.slice(staged?.[0].length) + (staged?.[1] === SUBMODULE_MODE ? '/' : '');
}

/**
 * Git lists a checkout whose `.git` file leads nowhere, as a worktree's does in a container, file by file. This gives
 * the checkout's folder for each of those entries, as git does for a sound one.
 */
function checkoutFolder(root: string, entries: string[]): (entry: string) => string {
  const isCheckout = new Map<string, boolean>();
  const look = (folder: string) =>
    statusOf(join(root, folder, '.git'))?.isFile() === true &&
    !entries.some((entry) => STAGED_ENTRY.test(entry) && pathOfEntry(entry).startsWith(`${folder}/`));
  return (entry) => {
    for (const folder of STAGED_ENTRY.test(entry) ? [] : foldersOf(entry)) {
      if (!isCheckout.has(folder)) isCheckout.set(folder, look(folder));
      if (isCheckout.get(folder)) return `${folder}/`;
    }
    return entry;
  };
}

/** Git goes on listing the tracked files of a folder that has been replaced by a link. */
function linkFinder(root: string): (path: string) => boolean {
  const folders = new Map([['', false]]);
  return function isBehindLink(path): boolean {
    const folder = folderOf(path);
    let isLink = folders.get(folder);
    if (isLink === undefined) {
      isLink = isBehindLink(folder) || statusOf(join(root, folder))?.isSymbolicLink() === true;
      folders.set(folder, isLink);
    }
    return isLink;
  };
}

async function ignoredPaths(git: Git, folder: string): Promise<string[] | undefined> {
  const args = ['ls-files', '-z', '--others', '--ignored', '--exclude-standard', '--directory'];
  const listed = await runGit(git, folder, args);
  if (listed === undefined) return undefined;
  const paths = splitRecords(listed);
  // Git also folds a folder that only happens to hold nothing but ignored files, where a new file would count.
  const folders = paths.filter((path) => path.endsWith('/')).map((path) => `./${path.slice(0, -1)}`);
  if (folders.length === 0) return paths;
  const matched = await runGit(git, folder, ['check-ignore', '-z', '--stdin'], folders.join('\0'));
  const ignoredFolders = splitRecords(matched).map((path) => `${path.slice(2)}/`);
  return [...paths.filter((path) => !path.endsWith('/')), ...ignoredFolders];
}

async function ruleFilesOf(git: Git, folder: string, top: string): Promise<string[] | undefined> {
  const [places, excludes] = await Promise.all([
    runGit(git, folder, [
      'rev-parse',
      '--show-toplevel',
      ...GIT_FILES.flatMap((name) => ['--git-path', name]),
    ]),
    runGit(git, folder, ['config', '--path', 'core.excludesFile']),
  ]);
  const [gitsTop, ...gitFiles] = places?.trimEnd().split('\n') ?? [];
  // core.worktree can point git at any folder, and git passes over a broken .git to the repository around it.
  if (!gitsTop || pathWithin(gitsTop, top) !== '') return undefined;
  return [
    ...gitFiles.map((path) => resolve(folder, path)),
    ...selfAndAncestors(folder).flatMap((above) =>
      pathWithin(top, above) === undefined ? [] : join(above, '.gitignore'),
    ),
    excludes ? resolve(folder, excludes.trim()) : defaultGlobalExcludes(),
    ...globalConfigFiles(),
  ];
}
