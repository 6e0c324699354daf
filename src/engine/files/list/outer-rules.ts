/** The ignore rules that reach a folder from outside it, found without running git. */
import { join } from 'node:path';
import { thisPlatform } from '../../base/platform';
import { sharedGitFolderOf } from '../git/worktrees';
import { readLinkedRules } from '../read/read-source';
import { readGitRules } from '../read/rule-files';
import { pathWithin, repositoryFolderOf, selfAndAncestors } from '../roots';
import { gitRulesOf, type IgnoreRule } from './ignore-patterns';
import { IgnoreRules } from './ignore-rules';

interface OuterRules {
  /** By folder, from the top of the repository. */
  byFolder: Map<string, IgnoreRule[]>;
  /** The way down from there, with its slash. */
  way: string;
  ruleFiles: string[];
}

/** Git goes by HOME on Windows too, where Node does not. */
const gitsHome = () => thisPlatform().variable('HOME') ?? thisPlatform().home;

function inUserGitFolder(name: string): string {
  return join(thisPlatform().variable('XDG_CONFIG_HOME') ?? join(gitsHome(), '.config'), 'git', name);
}

export function defaultGlobalExcludes(): string {
  return inUserGitFolder('ignore');
}

/** In git's order: the later one wins. */
export function globalConfigFiles(): string[] {
  const chosen = thisPlatform().variable('GIT_CONFIG_GLOBAL');
  return chosen ? [chosen] : [inUserGitFolder('config'), join(gitsHome(), '.gitconfig')];
}

export async function readOuterRules(folder: string): Promise<OuterRules> {
  const byFolder = new Map<string, IgnoreRule[]>();
  const top = repositoryFolderOf(folder);
  if (top === undefined) {
    return { byFolder, way: '', ruleFiles: selfAndAncestors(folder).map((above) => join(above, '.git')) };
  }
  const wayTo = (inner: string) => (inner === top ? '' : `${pathWithin(top, inner)}/`);

  const gitFolder = await sharedGitFolderOf(top);
  const excludeFiles = [await globalExcludes(), join(gitFolder, 'info', 'exclude')];
  addRules(byFolder, '', (await Promise.all(excludeFiles.map(readLinkedRules))).join('\n'));
  // HEAD and the index show when git has come to know the folder.
  const gitFiles = ['HEAD', 'index'].map((name) => join(gitFolder, name));
  const ruleFiles = [...excludeFiles, ...gitFiles, ...globalConfigFiles()];
  for (const above of selfAndAncestors(folder).slice(1)) {
    if (pathWithin(top, above) === undefined) break;
    ruleFiles.push(join(above, '.gitignore'));
    addRules(byFolder, wayTo(above), readGitRules(join(above, '.gitignore')));
  }

  // The user opened this folder, so rules from above that would hide all of it do not apply.
  const way = wayTo(folder);
  const isHidden = way !== '' && new IgnoreRules(byFolder).ignores(way);
  return isHidden ? { byFolder: new Map(), way: '', ruleFiles } : { byFolder, way, ruleFiles };
}

/** Later rules win, as a .gitignore does over the exclude files. */
export function addRules(byFolder: Map<string, IgnoreRule[]>, folder: string, text: string): void {
  byFolder.set(folder, [...(byFolder.get(folder) ?? []), ...gitRulesOf(text)]);
}

async function globalExcludes(): Promise<string> {
  const config = (await Promise.all(globalConfigFiles().map(readLinkedRules))).join('\n');
  const [, path] = [...config.matchAll(/^[ \t]*excludesfile[ \t]*=[ \t]*"?([^"#;\n]+)/gim)].at(-1) ?? [];
  return path?.trim().replace(/^~(?=\/)/, () => gitsHome()) ?? defaultGlobalExcludes();
}
