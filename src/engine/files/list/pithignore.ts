import { join, resolve } from 'node:path';
import { composed } from '../../text/globs';
import { readPithignore } from '../read/rule-files';
import { pathWithin, repositoryFolderOf, selfAndAncestors } from '../roots';
import { type IgnoreRule, patternOf, ruleOf } from './ignore-patterns';
import { IgnoreRules } from './ignore-rules';
import { readingsOf } from './rule-readings';
import { voidRuleMessage, whyOutside } from './void-rules';

export const PITHIGNORE = '.pithignore';

/** The folders above `root` whose .pithignore reaches into it, up to the top of its repository. */
export function foldersOver(root: string): string[] {
  const top = repositoryFolderOf(root) ?? root;
  return selfAndAncestors(root).filter((above) => above !== root && pathWithin(top, above) !== undefined);
}

/** The rules that reach `root`. `folders` are those in it that have a .pithignore, each with its slash. */
export async function readPithignores(root: string, folders: string[]) {
  const over = foldersOver(root);
  const top = over.at(-1) ?? root;
  const wayTo = (folder: string) => composed(pathWithin(top, folder)!).replace(/.$/s, '$&/');
  const byFolder = new Map<string, IgnoreRule[]>();
  const warnings: string[] = [];
  const read = async (folder: string) => {
    const file = join(folder, PITHIGNORE);
    const lines = (await readPithignore(file)).split('\n');
    for (const pattern of lines.map(patternOf)) {
      const why = !/^\s*#/.test(pattern) && whyOutside(pattern, folder);
      if (why) warnings.push(voidRuleMessage(pattern, file, why));
    }
    const rules = lines.flatMap((line) => pithRulesOf(line, folder));
    if (rules.length > 0) byFolder.set(wayTo(folder), rules);
  };

  for (const folder of over) await read(folder);
  const way = wayTo(root);
  // The user opened this folder, so rules from above that would hide all of it do not apply.
  if (way !== '' && new IgnoreRules(byFolder).ignores(way)) byFolder.clear();
  for (const folder of folders) await read(resolve(root, folder));
  const rules = new IgnoreRules(byFolder);
  return { lists: (path: string) => byFolder.size > 0 && rules.ignores(way + composed(path)), warnings };
}

/** Git's meaning of a line, and then the others. */
export function pithRulesOf(line: string, folder: string): IgnoreRule[] {
  const pattern = patternOf(composed(line));
  if (pattern === '') return [];
  if (/^\s*#/.test(pattern)) return [ruleOf(pattern)];
  const [, sign = '', rule = ''] = /^\s*(!?)(.*)$/s.exec(pattern)!;
  // `!a\*` takes back one file for git. Read as a Windows path, it would take back a whole folder.
  const isGitsAlone = sign !== '' && rule.includes('\\') && !/\\(?![[\]*?!# \\])/.test(rule);
  const others = [...new Set(isGitsAlone ? [] : readingsOf(rule, folder))]
    .map((reading) => (sign || !reading.startsWith('!') ? sign + reading : `\\${reading}`))
    .filter((reading) => reading !== pattern || /[[{]/.test(reading));
  return [ruleOf(pattern), ...others.map((reading) => ruleOf(reading, 'pith'))];
}
