import { join } from 'node:path';
import { globMatcher } from '../../text/globs';
import { CONFIG_FILE, globSettingsOf, readConfig } from '../config/config';
import type { Git } from '../git/run-git';
import { GITATTRIBUTES, readRoleRules, type RoleRules } from '../role-rules';
import { isSecretFile } from '../secret-files';
import { statusOf } from '../stamp';
import { codeownersFiles, ownedBy } from './codeowners';
import { ruleCase } from './ignore-patterns';
import { listFiles } from './list-files';
import { checkFileCount, IGNORED_BY_GIT, type Listing } from './listing';
import { foldersOver, PITHIGNORE, readPithignores } from './pithignore';
import { globReadings } from './rule-readings';
import { voidRuleMessage, whyGlobIsVoid } from './void-rules';

export interface SelectionOptions {
  /** Undefined where git may not be run. */
  git?: Git;
  /** The editor's own globs to leave out. */
  exclude: string[];
  /** Takes the place of `owner` in the config. */
  owner?: string;
}

interface Selection extends Listing {
  isLeftOut: (path: string) => boolean;
  roleRules: RoleRules;
  /** Of the rules that cannot match. */
  warnings: string[];
}

const IN_PITHIGNORE = `listed in ${PITHIGNORE}`;

/** Whether a change to a file of this name can change which files are indexed. */
export function isRuleFileName(name: string): boolean {
  return ['.gitignore', '.git', GITATTRIBUTES, PITHIGNORE, CONFIG_FILE, 'CODEOWNERS'].includes(name);
}

/** The files of one root that Pith should read: git's set, less what the team and the user leave out. */
export async function selectFiles(root: string, options: SelectionOptions): Promise<Selection> {
  const config = await readConfig(root);
  const owner = options.owner ?? config.owner;
  const isOwned = owner === undefined ? undefined : await ownedBy(root, owner);
  const isIncluded = config.include?.length ? globMatcher(globReadings(config.include, root)) : undefined;
  const inRuleCase = ruleCase();
  const isExcluded = globMatcher(globReadings(config.exclude ?? [], root).map(inRuleCase));
  const isHidden = globMatcher(globReadings(options.exclude, root));
  let pithignores = await readPithignores(root, ['']);

  function reasonToLeaveOut(path: string): string | undefined {
    if (pithignores.lists(path)) return IN_PITHIGNORE;
    if (isExcluded(inRuleCase(path))) return `excluded in ${CONFIG_FILE}`;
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
  const nested = [...found.paths, ...ignored.map(({ path }) => path)]
    .filter((path) => path.endsWith(`/${PITHIGNORE}`))
    .map((path) => path.slice(0, -PITHIGNORE.length))
    .filter((folder) => !reasonToLeaveOut(folder));
  if (nested.length > 0) pithignores = await readPithignores(root, ['', ...nested]);

  const paths = found.paths.filter((path) => {
    const reason = reasonToLeaveOut(path) ?? reasonToSkip(path);
    if (reason) found.skipped.push({ path, reason });
    return !reason;
  });
  checkFileCount(paths.length, root);
  const ofGlobs = globSettingsOf(config).flatMap(({ setting, glob }) => {
    const why = whyGlobIsVoid(glob, root);
    return why ? voidRuleMessage(glob, `"${setting}" of ${join(root, CONFIG_FILE)}`, why) : [];
  });
  return {
    ...found,
    roleRules: readRoleRules(root, found.paths, config.roles),
    warnings: [...pithignores.warnings, ...ofGlobs],
    paths,
    isLeftOut: (path) => (reasonToLeaveOut(path) ?? reasonToSkip(path)) !== undefined,
    ruleFiles: [
      ...found.ruleFiles,
      ...foldersOver(root).map((above) => join(above, PITHIGNORE)),
      ...(owner ? codeownersFiles(root) : []),
    ],
  };
}
