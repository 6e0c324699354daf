/** Each running engine has a file in a folder that only the user can open. It says where the engine listens. */
import { hash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { assetPath } from '../../engine/base/assets';
import { pithFolder } from '../../engine/base/home';
import { isPrivateFolder } from '../../engine/base/local-socket';
import { thisPlatform } from '../../engine/base/platform';
import { resolveRoots } from '../../engine/files/roots';
import type { Wish } from './wire';

/** Written by the build: a hash of all its code. */
export const BUILD_FILE = 'build.txt';

export interface Listing {
  name: string;
  terms: string;
  machine: string;
  address: string;
  /** Any user can take the name of a Windows pipe whose owner has gone, so each side shows that it can read this file. */
  guestPassword: string;
  hostPassword: string;
  editor?: string;
  since: number;
}

/** These change what git lists, or which day it is. */
const TELLING_VARIABLE = /^(?:GIT_CONFIG\w*|XDG_CONFIG_HOME|TZ)$/;

export const listingsFolder = () => join(pithFolder('cache'), 'engines');

/** All that must be the same for an engine to answer as the guest's own would. Undefined if there is to be no sharing. */
export function termsOf({ roots, owner }: Wish): string | undefined {
  const { env, home, variable } = thisPlatform();
  if (variable('PITH_SHARING') === 'off') return undefined;
  try {
    const terms = JSON.stringify([
      readFileSync(assetPath(BUILD_FILE), 'utf8'),
      resolveRoots(roots).map(({ folder, prefix }) => [folder, prefix]),
      [owner, hostname(), home, pithFolder('config'), pithFolder('data')],
      Object.entries(env)
        .filter(([name]) => TELLING_VARIABLE.test(name))
        .sort(),
    ]);
    // Git's variables can hold a token.
    return hash('sha1', terms);
  } catch {
    // Its own workspace says what is wrong with the roots.
    return undefined;
  }
}

export function readListings(): Listing[] {
  const folder = listingsFolder();
  if (!isPrivateFolder(folder, thisPlatform())) return [];
  const files = orNothing(() => readdirSync(folder)) ?? [];
  return files
    .filter((file) => file.endsWith('.json'))
    .flatMap((file) => {
      const listing = orNothing(() => JSON.parse(readFileSync(join(folder, file), 'utf8')) as Listing | null);
      return typeof listing?.address === 'string' && file === `${listing.name}.json` ? listing : [];
    });
}

/** The guest's own editor, any editor, then the oldest. All agree on it, so two that start at once become one. */
export function byPreference({ editor }: Wish) {
  const rankOf = (listing: Listing) => (!listing.editor ? 2 : listing.editor === editor ? 0 : 1);
  return (a: Listing, b: Listing) =>
    rankOf(a) - rankOf(b) || a.since - b.since || Number(a.name > b.name) - Number(a.name < b.name);
}

/** A file may be half written, or gone by now. */
function orNothing<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
