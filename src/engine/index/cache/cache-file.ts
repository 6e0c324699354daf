import { hash, randomUUID } from 'node:crypto';
import { readdir, rm, stat, utimes, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { renameWhenFree } from '../../base/held-files';
import { pithFolder } from '../../base/home';
import { makeFolder } from '../../base/write-whole';
import type { Root } from '../../files/roots';

const HOUR_MS = 3_600_000;
export const UNUSED_MS = 30 * 24 * HOUR_MS;

/** All that tells one database from another is in its name, so two uses of a workspace never undo each other's. */
export function cachePathFor(roots: Root[], ...identity: unknown[]): string {
  const name = hash('sha1', JSON.stringify([identity, roots.map(({ folder, prefix }) => [folder, prefix])]));
  return join(pithFolder('cache'), 'indexes', `${name.slice(0, 20)}.sqlite`);
}

export function markUsed(path: string): Promise<void> {
  return utimes(path, new Date(), new Date()).catch(() => undefined);
}

/** Whole and by rename, so readers and other writers need no lock: each sees one complete index or another. */
export async function writeCacheFile(path: string, bytes: Uint8Array): Promise<void> {
  await makeFolder(dirname(path), 0o700);
  // First, since they may be what fills the disk.
  await removeLeftovers(dirname(path));
  const temporary = `${path}.${randomUUID()}`;
  try {
    // Not write-file-atomic, which takes the short write of a full disk for success. And no fsync: after a power cut
    // the checksum finds the damage.
    await writeFile(temporary, bytes, { mode: 0o600 });
    await renameWhenFree(temporary, path);
  } finally {
    await rm(temporary, { force: true });
  }
}

/** Indexes that nobody opens, and the temporary files of processes killed while saving. */
async function removeLeftovers(folder: string): Promise<void> {
  for (const name of await readdir(folder)) {
    if (!/^[0-9a-f]{20}\.sqlite/.test(name)) continue;
    const stats = await stat(join(folder, name)).catch(() => undefined);
    const lifetime = name.endsWith('.sqlite') ? UNUSED_MS : HOUR_MS;
    if (stats && Date.now() - stats.mtimeMs > lifetime)
      await rm(join(folder, name), { force: true }).catch(() => undefined);
  }
}
