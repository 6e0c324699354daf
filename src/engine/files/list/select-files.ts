import { join } from 'node:path';
import { globMatcher } from '../../text/globs';
import { CONFIG_FILE, readConfig } from '../config/config';
import type { Git } from '../git/run-git';
import { readPithRules } from '../read/read-source';
import { isSecretFile } from '../secret-files';
import { statusOf } from '../stamp';
import { codeownersFiles, ownedBy } from './codeowners';
import { IgnoreRules } from './ignore-rules';
import { listFiles } from './list-files';
import { checkFileCount, IGNORED_BY_GIT, type Listing } from './listing';

export interface SelectionOptions {
  /** Undefined where git may not be run. */
  git?: Git;
  /** The editor's own globs to leave out. */
  exclude: string[];
  /** Takes the place of `owner` in the config. */
  owner?: string;
}

const PITHIGNORE = '.pithignore';
const IN_PITHIGNORE = `listed in ${PITHIGNORE}`;

/** Whether a change to a file of this name can change which files are indexed. */
export function isRuleFileName(name: string): boolean {
  return ['.gitignore', '.git', PITHIGNORE, CONFIG_FILE, 'CODEOWNERS'].includes(name);
}

/** The files of one root that Pith should read: git's set, less what the team and the user leave out. */
export async function selectFiles(
  root: string,
  options: SelectionOptions,
): Promise<Listing & { isLeftOut: (path: string) => boolean }> {
  const config = await readConfig(root);
  const owner = options.owner ?? config.owner;
  const isOwned = owner === undefined ? undefined : await ownedBy(root, owner);
  const isIncluded = config.include?.length ? globMatcher(config.include) : undefined;
  const isExcluded = globMatcher(config.exclude ?? []);
  const isHidden = globMatcher(options.exclude);
  let pithignores = await readPithignores(root, [PITHIGNORE]);

  function reasonToLeaveOut(path: string): string | undefined {
    if (pithignores.ignores(path)) return IN_PITHIGNORE;
    if (isExcluded(path)) return `excluded in ${CONFIG_FILE}`;
    return isHidden(path) ? 'excluded in the editor’s files.exclude' : undefined;
  }

  function reasonToSkip(path: string): string | undefined {
    if (isSecretFile(path)) return 'holds secrets';
    if (path.includes('\ufffd') && !statusOf(join(root, path))) return 'its name is not UTF-8';
    if (isIncluded?.(path) === false) return `not included in ${CONFIG_FILE}`;
    return isOwned?.(path) === false ? `not owned by ${owner}` : undefined;
  }

  const found = await listFiles(root, options.git, reasonToLeaveOut);
  const ignored = found.skipped.filter(({ reason }) => reason === IGNORED_BY_GIT);
  const nested = [...found.paths, ...ignored.map(({ path }) => path)].filter(
    (path) => path.endsWith(`/${PITHIGNORE}`) && !reasonToLeaveOut(path.slice(0, -PITHIGNORE.length)),
  );
  if (nested.length > 0) pithignores = await readPithignores(root, [PITHIGNORE, ...nested]);

  const paths = found.paths.filter((path) => {
    const reason = reasonToLeaveOut(path) ?? reasonToSkip(path);
    if (reason) found.skipped.push({ path, reason });
    return !reason;
  });
  checkFileCount(paths.length, root);
  return {
    ...found,
    paths,
    isLeftOut: (path) => (reasonToLeaveOut(path) ?? reasonToSkip(path)) !== undefined,
    ruleFiles: [...found.ruleFiles, ...(owner ? codeownersFiles(root) : [])],
  };
}

async function readPithignores(root: string, paths: string[]): Promise<IgnoreRules> {
  const texts = new Map<string, string>();
  for (const path of paths)
    texts.set(path.slice(0, -PITHIGNORE.length), await readPithRules(join(root, path)));
  return new IgnoreRules(texts);
}
