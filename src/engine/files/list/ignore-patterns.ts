/** The lines of an ignore file, as rules. */
import { thisPlatform } from '../../base/platform';
import { stepMatcher } from '../../text/wildcards/match';
import { type Dialect, parseWildcards } from '../../text/wildcards/parse';

export interface IgnoreRule {
  isNegated: boolean;
  isForFolders: boolean;
  /** Such a rule fits the path from its file's folder. Any other fits a name at any depth. */
  isAnchored: boolean;
  fits: (pathOrName: string) => boolean;
}

/** What git takes of a line: nothing after a zero byte, and no spaces at the end unless they are escaped. */
export function patternOf(line: string): string {
  const text = line.replace(/\r$/, '').split('\0', 1)[0]!;
  let end = text.length;
  while (text[end - 1] === ' ') end--;
  let backslashes = 0;
  while (text[end - 1 - backslashes] === '\\') backslashes++;
  return text.startsWith('#') ? '' : text.slice(0, end + (backslashes % 2));
}

/** Where the disk takes a name in any case, so do rules. */
export function ruleCase(): (text: string) => string {
  return thisPlatform().ignoresCase ? (text) => text.toLowerCase() : (text) => text;
}

export function ruleOf(pattern: string, dialect: Dialect = 'git'): IgnoreRule {
  const isNegated = pattern.startsWith('!');
  const isForFolders = pattern.endsWith('/');
  const body = pattern.slice(Number(isNegated), isForFolders ? -1 : undefined);
  const steps = parseWildcards(ruleCase()(body.replace(/^\//, '')), dialect);
  return { isNegated, isForFolders, isAnchored: body.includes('/'), fits: stepMatcher(steps) };
}

export function gitRulesOf(text: string): IgnoreRule[] {
  return text
    .split('\n')
    .map(patternOf)
    .flatMap((pattern) => (pattern ? ruleOf(pattern) : []));
}
