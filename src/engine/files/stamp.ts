import { lstatSync, type Stats } from 'node:fs';

/** The stamp of a file that must be read again whatever its status says. */
export const NO_STAMP = '';

/** Changes whenever the file does: the change time cannot be set back, as the modification time can. */
export function stampOf(stats: Stats): string {
  return `${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}:${stats.ino}`;
}

/** A second write within one tick of the file system's clock would leave the same stamp, so a new one proves nothing. */
export function trustedStampOf(stats: Stats): string {
  const tickMs = stats.ctimeMs % 1000 === 0 ? 2000 : 20;
  return Math.abs(Date.now() - stats.ctimeMs) < tickMs ? NO_STAMP : stampOf(stats);
}

export function statusOf(absolutePath: string): Stats | undefined {
  try {
    return lstatSync(absolutePath, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}
