import { type Stats, statSync } from 'node:fs';
import type { Platform } from './platform';

/** The size of `sun_path` on macOS, less its zero. Linux allows four more, and both cut a longer path without a word. */
const LONGEST_SOCKET_PATH = 103;

/** Where to listen: in `folder`, or on Windows at a named pipe. Undefined if the folder's path is too long. */
export function socketAddress(folder: string, name: string, platform: Platform): string | undefined {
  if (platform.name === 'win32') return `\\\\.\\pipe\\pith-${name}`;
  const path = platform.path.join(folder, `${name}.sock`);
  return Buffer.byteLength(path) <= LONGEST_SOCKET_PATH ? path : undefined;
}

/** Whether the folder is this user's, and closed to all others. Windows has no modes, and keeps a profile so. */
export function isPrivateFolder(folder: string, platform: Platform): boolean {
  let stats: Stats;
  try {
    stats = statSync(folder);
  } catch {
    return false;
  }
  return platform.name === 'win32' || (stats.uid === process.getuid?.() && (stats.mode & 0o077) === 0);
}
