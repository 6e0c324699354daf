/** The rules of a root that do nothing, found by a closer look than a start has time for. */
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { nameOf } from '../../base/paths';
import { globMatcher } from '../../text/globs';
import { CONFIG_FILE, globSettingsOf, readConfig } from '../config/config';
import { hasManyStars } from '../git/slow-rules';
import { readGitRules, readPithignore } from '../read/rule-files';
import { type IgnoreRule, patternOf, ruleOf } from './ignore-patterns';
import { IgnoreRules } from './ignore-rules';
import { PITHIGNORE, pithRulesOf } from './pithignore';
import { globReadings } from './rule-readings';
import { voidRuleMessage, whyVoidForGit } from './void-rules';

const OTHER_CASE = 'it differs in case from what it names. Spell it as the file is spelled.';
const MISNAMED = [
  `${PITHIGNORE}.txt`,
  'pithignore',
  'pithignore.txt',
  `${CONFIG_FILE}.txt`,
  `${CONFIG_FILE}c`,
];

/** `kept` and `leftOut` are the paths under `root` that are indexed, and those that are not. */
export async function checkRules(root: string, kept: string[], leftOut: string[]): Promise<string[]> {
  const messages = MISNAMED.filter((name) => existsSync(join(root, name))).map(
    (name) =>
      `${join(root, name)} is not read. Name it ${name.includes('ignore') ? PITHIGNORE : CONFIG_FILE}.`,
  );
  for (const path of new Set(['.gitignore', PITHIGNORE, ...kept, ...leftOut])) {
    const name = nameOf(path);
    if (name !== '.gitignore' && name !== PITHIGNORE) continue;
    const way = path.slice(0, -name.length);
    const inside = kept.filter((it) => it.startsWith(way)).map((it) => it.slice(way.length));
    if (inside.length === 0) continue;
    const check = name === PITHIGNORE ? checkPithignore : checkGitignore;
    messages.push(...(await check(join(root, path), resolve(root, way), inside)));
  }
  return [...messages, ...(await checkGlobs(root, kept, [...kept, ...leftOut]))];
}

function listsAny(rules: IgnoreRule[], paths: string[]): boolean {
  const listed = new IgnoreRules(new Map([['', rules]]));
  return paths.some((path) => listed.ignores(path));
}

function checkGitignore(file: string, folder: string, paths: string[]): string[] {
  const lines = readGitRules(file).split('\n');
  const wide = lines.findIndex((line) => line.includes('\0'));
  const messages = lines.flatMap((line, at) => {
    const pattern = line.includes('\0') ? '' : patternOf(line);
    if (pattern === '') return [];
    if (hasManyStars(pattern))
      return `The rule in ${file}:${at + 1} has so many stars that git may never finish, and then there are no diffs. Write it with fewer.`;
    const [gits, ...others] = pithRulesOf(line, folder);
    const isMisread = others.length > 0 && listsAny(others, paths) && !listsAny([gits!], paths);
    const why =
      whyVoidForGit(pattern.replace(/^!/, ''), folder) ??
      (isMisread &&
        `git reads spaces, quotes, braces and comments as part of the name, and brackets as a set. Correct it, or move it to ${PITHIGNORE}.`);
    return why ? voidRuleMessage(pattern, `${file}:${at + 1}`, why) : [];
  });
  const ofEncoding = `The rule in ${file}:${wide + 1} cannot match: it is in UTF-16, which git does not read. Type it again, and save the file as UTF-8.`;
  return wide < 0 ? messages : [...messages, ofEncoding];
}

async function checkPithignore(file: string, folder: string, paths: string[]): Promise<string[]> {
  const lowered = paths.map((path) => path.toLowerCase());
  return (await readPithignore(file))
    .split('\n')
    .map(patternOf)
    .filter(
      (pattern) =>
        pattern !== '' &&
        listsAny([ruleOf(pattern.toLowerCase())], lowered) &&
        !listsAny(pithRulesOf(pattern, folder), paths),
    )
    .map((pattern) => voidRuleMessage(pattern, file, OTHER_CASE));
}

/** A glob that fits nothing may wait for a file to come, so only a near miss is named. */
async function checkGlobs(root: string, kept: string[], all: string[]): Promise<string[]> {
  const lowered = kept.map((path) => path.toLowerCase());
  return globSettingsOf(await readConfig(root)).flatMap(({ setting, glob }) => {
    const readings = globReadings([glob], root);
    if (all.some(globMatcher(readings))) return [];
    const paths = setting === 'include' ? all : kept;
    const why = paths.some(globMatcher(readings.map((it) => `**/${it}`)))
      ? `a glob starts at the root. Write "**/${glob}" for every folder.`
      : lowered.some(globMatcher(readings.map((it) => it.toLowerCase()))) && OTHER_CASE;
    return why ? voidRuleMessage(glob, `"${setting}" of ${join(root, CONFIG_FILE)}`, why) : [];
  });
}
