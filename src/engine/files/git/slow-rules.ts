/** Some versions of git backtrack, and never finish with a rule of a dozen stars. */
import { join } from 'node:path';
import { readGitRules } from '../read/rule-files';
import { pathWithin, repositoryFolderOf, selfAndAncestors } from '../roots';
import { sharedGitFolderOf } from './worktrees';

const MANY_STARS = 6;
const RULE_FILES = ['.gitignore', '.gitattributes'];
const MATCHING = ['--exclude-standard', 'check-ignore', 'check-attr', 'diff-index'];

/** Lists the files of rules, and obeys none of them. */
export const LIST_RULE_FILES = [
  ...['ls-files', '-z', '--cached', '--others', '--exclude=node_modules', '--'],
  ...RULE_FILES.map((name) => `*${name}`),
];

export const matchesRules = (args: string[]) => args.some((word) => MATCHING.includes(word));

export const hasManyStars = (line: string) => !line.startsWith('#') && line.split(/\*+/).length > MANY_STARS;

/** Whether such a rule is in one of `paths`, or reaches `folder` from above. */
export async function hasSlowRule(folder: string, paths: string[]): Promise<boolean> {
  const top = repositoryFolderOf(folder) ?? folder;
  const info = join(await sharedGitFolderOf(top), 'info');
  const files = [
    ...paths.map((path) => join(folder, path)),
    ...selfAndAncestors(folder)
      .filter((above) => pathWithin(top, above) !== undefined)
      .flatMap((above) => RULE_FILES.map((name) => join(above, name))),
    ...['exclude', 'attributes'].map((name) => join(info, name)),
  ];
  return files.some((file) => readGitRules(file).split('\n').some(hasManyStars));
}
