import { statfsSync } from 'node:fs';
import type { Platform } from '../../base/platform';

/** The types that Linux gives to file systems whose files another machine can change. */
const SHARED_TYPES = Object.values({
  nfs: 0x6969,
  smb: 0x517b,
  smb2: 0xfe534d42,
  cifs: 0xff534d42,
  ceph: 0x00c36400,
  afs: 0x6b414653,
  openAfs: 0x5346414f,
  // A Windows drive in WSL.
  plan9: 0x01021997,
  // sshfs, and the shared folders of virtual machines.
  fuse: 0x65735546,
});

/** Whether a watch on `realFolder` may succeed and still miss changes. */
export function mayMissEvents(
  realFolder: string,
  { name }: Platform,
  typeOf = (folder: string) => statfsSync(folder).type,
): boolean {
  // The real path of a mapped drive is that of its share.
  if (name === 'win32') return realFolder.startsWith('\\\\');
  try {
    // macOS numbers its file systems as it loads them, so only that of the start-up disk is known.
    return name === 'darwin' ? typeOf(realFolder) !== typeOf('/') : SHARED_TYPES.includes(typeOf(realFolder));
  } catch {
    return true;
  }
}
