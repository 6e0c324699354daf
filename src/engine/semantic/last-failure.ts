/** Lets `pith doctor` say why semantic search failed in a window or a server, without trying it itself. */
import { hash } from 'node:crypto';
import { mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { pithFolder } from '../base/home';
import type { SemanticSettings } from './settings';

const pathFor = (settings: SemanticSettings = {}) =>
  join(pithFolder('cache'), 'models', `failure-${hash('sha1', JSON.stringify(settings))}.txt`);

export const readLastFailure = (settings?: SemanticSettings) =>
  readFile(pathFor(settings), 'utf8').catch(() => undefined);

/** With no message, it clears the last one. */
export async function noteFailure(settings?: SemanticSettings, message?: string): Promise<void> {
  const path = pathFor(settings);
  try {
    if (message === undefined) return await rm(path, { force: true });
    await mkdir(dirname(path), { recursive: true, mode: 0o700 });
    await writeFile(path, message);
  } catch {
    // The status has told the user, and the doctor reports a cache that cannot be written.
  }
}
