/** People write a path in more ways than git reads. In Pith's own rules each counts, since a void rule is a leak. */
import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { type Platform, thisPlatform } from '../../base/platform';
import { backslashReadings } from '../../text/globs';
import { pathWithin } from '../roots';

const ESCAPES_OF_JSON: Record<string, string> = { '\b': 'b', '\f': 'f', '\n': 'n', '\r': 'r', '\t': 't' };
const INVISIBLE = /[\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]/g;
const QUOTED = /^["'“‘](.+)["'”’],?$/;
const WORKSPACE_FOLDER = /^\$\{workspace(?:Folder|Root)\}/;
const MAX_LINK_DEPTH = 20;

/** In JSON, `"src\tests"` holds a tab. */
export const asTypedInJson = (glob: string) =>
  glob.replace(/[\b\f\n\r\t]/g, (control) => `\\${ESCAPES_OF_JSON[control]}`);

/** Without what came along with it: spaces, quotes, unseen marks and a comment. */
export function bare(rule: string): string {
  const text = rule.replace(INVISIBLE, '').trim();
  const uncommented = text.split(/\s#(?:\s|$)|\s\s#|\/\s#/, 1)[0]!.trim();
  return QUOTED.exec(uncommented)?.[1] ?? uncommented;
}

/**
 * What else a rule that lies in `folder` may mean, with forward slashes. A reading that starts with a slash starts at
 * that folder.
 */
export function readingsOf(rule: string, folder: string, platform = thisPlatform()): string[] {
  const text = bare(rule).replace(WORKSPACE_FOLDER, '.');
  return backslashReadings(text).flatMap((path) => {
    const names = path.split('/');
    const end = names.at(-1) === '' ? '/' : '';
    const inside = wayInto(folder, path, platform);
    const plain = names.filter((name, at) => name !== '.' && (name !== '' || at === 0)).join('/');
    return [
      ...(plain ? [(names[0] === '.' ? '/' : '') + plain + end] : []),
      ...(inside === undefined ? [] : [`/${inside}${inside && end}`]),
    ];
  });
}

/** The way from `folder` to a path that is absolute or goes through `..`, if it ends in that folder. */
export function wayInto(folder: string, path: string, platform = thisPlatform()): string | undefined {
  const names = path.split('/');
  if (path.startsWith('~/')) return wayDown(folder, platform.home + path.slice(1), platform);
  // In a container the root may be /app, and have a folder named app.
  const isFromFolder = names[0] === '' && Boolean(names[1]) && existsSync(join(folder, names[1]!));
  if (platform.path.isAbsolute(path) && !isFromFolder) return wayDown(folder, path, platform);
  return names.includes('..') ? pathWithin(folder, `${folder}/${path}`, platform) : undefined;
}

/** `folder` has its links resolved, and the path that a user copied may not, as with /tmp on a Mac. */
function wayDown(folder: string, absolute: string, platform: Platform): string | undefined {
  const direct = pathWithin(folder, absolute, platform);
  // To look at a share would send the user's name to a host that the workspace chose.
  if (direct !== undefined || /^[/\\]{2}|^\/\?\?/.test(absolute)) return direct;
  const names = absolute.split('/');
  try {
    for (let count = 2; count <= Math.min(names.length, MAX_LINK_DEPTH); count++) {
      const real = realpathSync.native(names.slice(0, count).join('/'));
      if (pathWithin(folder, real, platform) !== undefined)
        return pathWithin(folder, [real, ...names.slice(count)].join('/'), platform);
    }
  } catch {
    // There is no such folder, so the rule is no absolute path.
  }
  return undefined;
}

/** The globs of a setting, each with all that it may mean from the top of `root`. */
export function globReadings(globs: string[], root: string): string[] {
  return globs.flatMap((glob) => [glob, ...readingsOf(asTypedInJson(glob), root)]);
}
