import { type Dirent, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate as yieldToEvents } from 'node:timers/promises';
import { PithError, systemCodeOf } from '../../base/errors';
import { readGitRules } from '../read/rule-files';
import { IgnoreRules } from './ignore-rules';
import { checkFileCount, IGNORED_BY_GIT, type Listing } from './listing';
import { addRules, readOuterRules } from './outer-rules';

export const VERSION_CONTROL_FOLDERS = new Set(['.git', '.hg', '.svn', '.jj']);
const DEPENDENCY_FOLDERS = new Set(
  `node_modules bower_components jspm_packages .pnpm-store .yarn site-packages __pycache__ .venv .tox .nox .mypy_cache
   .pytest_cache .ruff_cache .gradle .dart_tool .terraform .next .nuxt .svelte-kit Pods`.split(/\s+/),
);
/** A folder that holds one of these was filled by a tool, whatever it is called. */
const TOOL_MARKERS = new Set(['pyvenv.cfg', 'CACHEDIR.TAG', 'conda-meta']);
const VENDOR_MARKERS = new Set(['modules.txt', 'autoload.php']);
/** Handing each folder to another thread takes longer than reading it, and a slow disk must not hold this one for long. */
const MS_BETWEEN_YIELDS = 10;

/** Lists a folder by git's ignore files, without running git. `reasonToLeaveOut` prunes more folders. */
export async function listByWalking(
  root: string,
  reasonToLeaveOut: (folder: string) => string | undefined,
): Promise<Listing> {
  const { byFolder, way, ruleFiles } = await readOuterRules(root);
  const rules = new IgnoreRules(byFolder);
  const listing: Listing = { paths: [], skipped: [], ruleFiles, innerRepositories: [] };
  const skip = (path: string, reason: string) => void listing.skipped.push({ path, reason });
  let yieldedAt = performance.now();

  async function walk(folder: string): Promise<void> {
    if (performance.now() - yieldedAt > MS_BETWEEN_YIELDS) {
      await yieldToEvents();
      yieldedAt = performance.now();
    }
    let entries: Dirent[];
    try {
      entries = readdirSync(join(root, folder), { withFileTypes: true });
    } catch (error) {
      const code = systemCodeOf(error);
      if (folder) return skip(folder, `unreadable (${code})`);
      throw new PithError('bad-root', `The folder ${root} cannot be read (${code}). Give one that can.`);
    }
    const has = (name: string) => entries.some((entry) => entry.name === name);
    if (folder && holdsDependencies(folder, entries)) return skip(folder, 'dependency folder');
    if (folder && has('.git')) return void listing.innerRepositories.push(folder);
    if (has('.gitignore')) addRules(byFolder, way + folder, readGitRules(join(root, folder, '.gitignore')));

    for (const entry of entries) {
      if (VERSION_CONTROL_FOLDERS.has(entry.name)) continue;
      const path = folder + entry.name + (entry.isDirectory() ? '/' : '');
      const reason = rules.ignores(way + path)
        ? IGNORED_BY_GIT
        : entry.isDirectory() && reasonToLeaveOut(path);
      if (reason) skip(path, reason);
      else if (entry.isDirectory()) await walk(path);
      else checkFileCount(listing.paths.push(path), root);
    }
  }

  await walk('');
  return listing;
}

function holdsDependencies(folder: string, entries: Dirent[]): boolean {
  const name = folder.split('/').at(-2)!;
  const isMarker = (entry: Dirent) =>
    TOOL_MARKERS.has(entry.name) || (name === 'vendor' && VENDOR_MARKERS.has(entry.name));
  return DEPENDENCY_FOLDERS.has(name) || entries.some(isMarker);
}
