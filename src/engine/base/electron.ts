/**
 * Electron takes an `.asar` file for a folder, and once it has looked at one keeps it open, so that on Windows a build
 * cannot replace it. This holds for the calling thread, so call it only in one that is Pith's own.
 */
export function readArchivesAsFiles(): void {
  // An app that packs the library in its own archive must still be able to load it.
  if (!/\.asar[\\/]/i.test(import.meta.dirname)) Object.assign(process, { noAsar: true });
}
