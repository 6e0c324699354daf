/** What a server needs of the engine, beside the operations. */
import { randomBytes } from 'node:crypto';
import { readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { PithError } from '../engine/base/errors';
import { pithFolder } from '../engine/base/home';
import { thisPlatform } from '../engine/base/platform';
import { createWhole } from '../engine/base/write-whole';

export { assetPath } from '../engine/base/assets';
export { didYouMean } from '../engine/base/nearest';
export { resolveRoots } from '../engine/files/roots';
export type { TermIndex } from '../engine/index/inverted';

const A_TOKEN = /^[\w.~+/=-]{16,}$/;

/** The bearer token, and where the user finds it. */
export async function serverToken(): Promise<{ token: string; source: string }> {
  const path = join(pithFolder('config'), 'server-token');
  const given = thisPlatform().variable('PITH_TOKEN');
  const [token, source] = given ? [given.trim(), 'PITH_TOKEN'] : [await storedToken(path), path];
  if (A_TOKEN.test(token)) return { token, source };
  throw new PithError(
    'bad-config',
    `The token in ${source} must be 16 or more letters and digits. Make one with "openssl rand -hex 32".`,
  );
}

async function storedToken(path: string): Promise<string> {
  const { mode } = await stat(path).catch(() => createToken(path).then(() => stat(path)));
  if (thisPlatform().name !== 'win32' && mode & 0o077)
    throw new PithError('bad-config', `Other users can read ${path}. Delete it, and Pith makes a new token.`);
  return (await readFile(path, 'utf8')).trim();
}

/** Servers that start at once agree on the token of the first. */
const createToken = (path: string) => createWhole(path, `${randomBytes(32).toString('hex')}\n`);
