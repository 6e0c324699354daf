/** What other agents start in place of the extension's files, whose folder changes with each version. */
import { existsSync } from 'node:fs';
import { readlink, rm, symlink } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { writeWhole } from '../../engine/base/write-whole';
import { isPassing, lastingPath } from './lasting-path';

export interface Installation {
  /** A folder that updates leave alone. */
  storage: string;
  node: string;
  script: string;
  /** Each version of an editor's server has a folder of its own, with its Node in it. */
  isRemote: boolean;
}

const runtimeIn = (storage: string) => join(storage, 'runtime');

export function launcherOf({ storage, node, isRemote }: Installation): { node: string; script: string } {
  return {
    node: isRemote || isPassing(node) ? join(runtimeIn(storage), basename(node)) : lastingPath(node),
    script: join(storage, 'pith.mjs'),
  };
}

export async function writeLauncher(installation: Installation): Promise<void> {
  const { storage, node, script } = installation;
  const launcher = launcherOf(installation);
  await writeWhole(launcher.script, `import ${JSON.stringify(pathToFileURL(script))};\n`, 0o666);
  if (dirname(launcher.node) === runtimeIn(storage)) await linkFolder(runtimeIn(storage), dirname(node));
}

/** Leads a launcher that agents were given to the present version. */
export async function renewLauncher(installation: Installation): Promise<void> {
  if (existsSync(launcherOf(installation).script)) await writeLauncher(installation);
}

/** To a folder, since that is the one kind of link that Windows lets every user make. */
async function linkFolder(link: string, folder: string): Promise<void> {
  const leadsThere = async () => resolve(await readlink(link).catch(() => link)) === folder;
  if (await leadsThere()) return;
  await rm(link, { force: true });
  await symlink(folder, link, 'junction').catch(async (error: unknown) => {
    // Another window may have been quicker.
    if (!(await leadsThere())) throw error;
  });
}
