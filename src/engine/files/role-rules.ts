/** What a team has said of its files' roles, in Pith's config and in .gitattributes. */
import { join } from 'node:path';
import { foldersAbove, nameOf } from '../base/paths';
import { globMatcher } from '../text/globs';
import { ruleCase, ruleOf } from './list/ignore-patterns';
import { globReadings } from './list/rule-readings';
import { readGitRules } from './read/rule-files';

/** In the order in which results are listed. */
export const ROLES = [
  'source',
  'style',
  'config',
  'example',
  'test',
  'docs',
  'vendored',
  'generated',
] as const;
export type Role = (typeof ROLES)[number];
export const GITATTRIBUTES = '.gitattributes';

/** Plain data, so that a change can be told. */
export interface RoleRules {
  /** The longest first, since it is the most exact. */
  globs: { role: Role; glob: string }[];
  /** Those that win come first. */
  attributes: { folder: string; pattern: string; role: 'vendored' | 'generated'; isSet: boolean }[];
}

const ATTRIBUTE = /\s([-!]?)linguist-(vendored|generated)(?:=(\S*))?(?!\S)/g;
/** As in `*.ipynb linguist-vendored`, which only trims the language bar of a repository's page. */
const EVERY_FILE_OF_A_KIND = /^[*/]+(\.\w+)?$/;

export function readRoleRules(
  root: string,
  paths: string[],
  roles: Partial<Record<Role, string[]>> = {},
): RoleRules {
  const globs = ROLES.flatMap((role) =>
    [...new Set(globReadings(roles[role] ?? [], root))].map((glob) => ({ role, glob })),
  );
  const folders = paths
    .filter((path) => path.endsWith(`/${GITATTRIBUTES}`))
    .map((path) => path.slice(0, -GITATTRIBUTES.length));
  const exactness = ({ glob }: { glob: string }) => glob.replace(/[*/]/g, '').length;
  return {
    globs: globs.sort((a, b) => exactness(b) - exactness(a)),
    attributes: ['', ...folders.sort()].flatMap((folder) => attributesIn(root, folder)).reverse(),
  };
}

function attributesIn(root: string, folder: string): RoleRules['attributes'] {
  const lines = readGitRules(join(root, folder, GITATTRIBUTES)).split('\n');
  return lines.flatMap((line) => {
    const [, quoted, pattern = quoted] = /^\s*(?:"([^"]+)"|([^\s#!]\S*))/.exec(line) ?? [];
    if (!pattern) return [];
    return Array.from(line.matchAll(ATTRIBUTE), ([, sign, name, value]) => ({
      folder,
      pattern,
      role: name === 'vendored' ? ('vendored' as const) : ('generated' as const),
      isSet: sign === '' && value !== 'false',
    })).filter(({ isSet }) => !isSet || folder !== '' || !EVERY_FILE_OF_A_KIND.test(pattern));
  });
}

export interface Said {
  role?: Role;
  vendored?: boolean;
  generated?: boolean;
}

/** What the rules say of a path in their root. Undefined where there are none. */
export function roleRuleMatcher({ globs, attributes }: RoleRules): ((path: string) => Said) | undefined {
  if (globs.length + attributes.length === 0) return undefined;
  const inRuleCase = ruleCase();
  const configured = globs.map(({ role, glob }) => ({ role, fits: globMatcher([glob]) }));
  const marked = attributes.map((attribute) => ({ ...attribute, ...ruleOf(attribute.pattern) }));
  return (path) => {
    const said: Said = { role: configured.find(({ fits }) => fits(path))?.role };
    for (const { folder, role, isSet, isAnchored, isForFolders, fits } of marked) {
      if (said[role] !== undefined || !path.startsWith(folder)) continue;
      const inner = inRuleCase(path.slice(folder.length));
      // Git passes over `vendor/`, but what was meant is plain.
      const candidates = isForFolders ? foldersAbove(inner) : [inner];
      if (candidates.some((it) => fits(isAnchored ? it : nameOf(it)))) said[role] = isSet;
    }
    return said;
  };
}
