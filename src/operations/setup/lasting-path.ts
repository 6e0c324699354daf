/** An entry is read for months, but many a program lies in a folder that goes with its next update. */
import { existsSync, realpathSync } from 'node:fs';
import { type Platform, thisPlatform } from '../../engine/base/platform';

/** A folder of one version, and the link that its installer keeps to the newest. */
const INSTALLERS_LINKS: [version: RegExp, link: string][] = [
  [/(\/snap\/[^/]+)\/x?\d+\//, '$1/current/'],
  [/\/Cellar\/([^/]+)\/[^/]+\//, '/opt/$1/'],
];

const PASSING_FOLDERS: [folder: RegExp, cause: string][] = [
  [/[\\/](\w+-)?[\da-f]{40}[\\/](server[\\/])?node(\.exe)?$/, 'goes when the editor is updated'],
  [/\/\.mount_[^/]+\//, 'is there only while this AppImage runs'],
  [/\/AppTranslocation\//, 'is there only while this app runs, until it is moved to Applications'],
  [/^\/nix\/store\//, 'goes when Nix collects its garbage after an update'],
  [/[\\/]_npx[\\/]/, 'goes when the cache of npx is cleared'],
];

/** The same file by a path that outlives an update, where its installer keeps one. */
export function lastingPath(path: string): string {
  const linked = INSTALLERS_LINKS.map(([version, link]) => path.replace(version, link));
  return (
    linked.find((it) => it !== path && existsSync(it) && realpathSync(it) === realpathSync(path)) ?? path
  );
}

export function isPassing(path: string): boolean {
  return PASSING_FOLDERS.some(([folder]) => folder.test(path));
}

/** Why a client may not find one of these files, with the next step. */
export function warningAbout(paths: string[], platform: Platform = thisPlatform()): string | undefined {
  for (const path of paths) {
    const cause =
      platform.variable('FLATPAK_ID') && /^\/(app|usr)\//.test(path)
        ? 'is there only inside this Flatpak'
        : PASSING_FOLDERS.find(([folder]) => folder.test(path))?.[1];
    if (cause)
      return `${path} ${cause}. For an entry that lasts, install Node and Pith's command line, and run "pith setup" with those.`;
  }
  return undefined;
}
