/** A virus scanner or an indexer opens each new file for a moment, and Windows then refuses to move or remove it. */
import { rename } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { systemCodeOf } from './errors';
import { thisPlatform } from './platform';

const WAITS_MS = [10, 20, 40, 80, 160, 320, 640, 1280, 2560];

function isHeld(error: unknown): boolean {
  // Elsewhere the other two mean a missing right, which no wait brings.
  const codes = thisPlatform().name === 'win32' ? ['EBUSY', 'EPERM', 'EACCES'] : ['EBUSY'];
  return codes.includes(systemCodeOf(error) ?? '');
}

export async function renameWhenFree(from: string, to: string): Promise<void> {
  for (const waitMs of WAITS_MS) {
    try {
      return await rename(from, to);
    } catch (error) {
      if (!isHeld(error)) throw error;
      await sleep(waitMs);
    }
  }
  await rename(from, to);
}

/** Blocks the thread while it waits, for steps between which nothing else may run. */
export function whenFreeSync(step: () => void): void {
  for (const waitMs of WAITS_MS) {
    try {
      return step();
    } catch (error) {
      if (!isHeld(error)) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, waitMs);
    }
  }
  step();
}
