/** The ignore rules that reach a folder from outside it, found without running git. */
import { join } from 'node:path';
import { thisPlatform } from '../../base/platform';
import { sharedGitFolderOf } from '../git/worktrees';
import { readLinkedRules, readRules } from '../read/read-source';
import { pathWithin, repositoryFolderOf, selfAndAncestors } from '../roots';
import { IgnoreRules } from './ignore-rules';

interface OuterRules {
  /** By folder, from the top of the repository. */
  texts: Map<string, string>;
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
  const texts = new Map<string, string>();
  const top = repositoryFolderOf(folder);
  if (top === undefined) {
    return { texts, way: '', ruleFiles: selfAndAncestors(folder).map((above) => join(above, '.git')) };
  }
  const wayTo = (inner: string) => (inner === top ? '' : `${pathWithin(top, inner)}/`);

  const gitFolder = await sharedGitFolderOf(top);
  const excludeFiles = [await globalExcludes(), join(gitFolder, 'info', 'exclude')];
  texts.set('', (await Promise.all(excludeFiles.map(readLinkedRules))).join('\n'));
  // HEAD and the index show when git has come to know the folder.
  const gitFiles = ['HEAD', 'index'].map((name) => join(gitFolder, name));
  const ruleFiles = [...excludeFiles, ...gitFiles, ...globalConfigFiles()];
  for (const above of selfAndAncestors(folder).slice(1)) {
    if (pathWithin(top, above) === undefined) break;
    ruleFiles.push(join(above, '.gitignore'));
    addRules(texts, wayTo(above), await readRules(join(above, '.gitignore')));
  }

  // The user opened this folder, so rules from above that would hide all of it do not apply.
  const way = wayTo(folder);
  const isHidden = way !== '' && new IgnoreRules(texts).ignores(way);
  return isHidden ? { texts: new Map(), way: '', ruleFiles } : { texts, way, ruleFiles };
}

/** Later rules win, as a .gitignore does over the exclude files. */
export function addRules(texts: Map<string, string>, folder: string, text = ''): void {
  texts.set(folder, `${texts.get(folder) ?? ''}\n${text}`);
}

async function globalExcludes(): Promise<string> {
  const config = (await Promise.all(globalConfigFiles().map(readLinkedRules))).join('\n');
  const [, path] = [...config.matchAll(/^[ \t]*excludesfile[ \t]*=[ \t]*"?([^"#;\n]+)/gim)].at(-1) ?? [];
  return path?.trim().replace(/^~(?=\/)/, () => gitsHome()) ?? defaultGlobalExcludes();
}
