/** Rules that can match nothing, whatever files there are. Each answer is a cause, and then the next step. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { clip } from '../../text/strings';
import { isMalformed, parseWildcards } from '../../text/wildcards/parse';
import { pathWithin } from '../roots';
import { asTypedInJson, bare, wayInto } from './rule-readings';

const DRIVE_SHARE_OR_HOME = /^(?:[a-z]:|~|\/\/[\w.$?-]+)\/./i;
const IN_A_HOME = /^\/(home|Users)\/[^/]+\/./;
const FROM_HERE = 'Write it as a path from there.';

export const voidRuleMessage = (rule: string, place: string, why: string) =>
  `The rule "${clip(rule, 200)}" in ${place} cannot match: ${why}`;

function isOfThisMachineOrAnother(path: string, folder: string): boolean {
  const home = IN_A_HOME.exec(path)?.[1];
  return DRIVE_SHARE_OR_HOME.test(path) || (home !== undefined && !existsSync(join(folder, home)));
}

/** Of a rule of Pith's own that lies in `folder`, in all its readings. */
export function whyOutside(rule: string, folder: string): string | undefined {
  const path = bare(rule).replaceAll('\\', '/');
  const mayLeave = isOfThisMachineOrAnother(path, folder) || path.split('/').includes('..');
  return mayLeave && wayInto(folder, path) === undefined
    ? `it is outside ${folder}. ${FROM_HERE}`
    : undefined;
}

export function whyGlobIsVoid(glob: string, root: string): string | undefined {
  if (glob.startsWith('!') && !existsSync(join(root, glob.split('/')[0]!)))
    return '"!" takes nothing back here. Put such a rule in .pithignore.';
  return whyOutside(asTypedInJson(glob), root);
}

/** Of a pattern as git reads it, less its `!`. */
export function whyVoidForGit(pattern: string, folder: string): string | undefined {
  const path = pattern.replaceAll('\\', '/');
  const isHere =
    path.startsWith('/') && pathWithin(folder, path) && !existsSync(join(folder, path.split('/')[1]!));
  if (isHere || isOfThisMachineOrAnother(path, folder))
    return `git takes no absolute path, and its rules start at ${folder}. ${FROM_HERE}`;
  if (/[^\\]\\(\w|$)/.test(pattern))
    return 'a backslash does not divide folders for git. Write "/" in its place.';
  if (/(^|\/)\.\.?(\/|$)|\/\//.test(pattern))
    return 'git takes no ".", ".." or "//" in a path. Leave that out.';
  return whyMalformed(pattern);
}

function whyMalformed(pattern: string): string | undefined {
  return isMalformed(parseWildcards(pattern, 'git'))
    ? 'a "[" is not closed. Write "\\[" for the character.'
    : undefined;
}
