import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { messageOf } from '../../engine/base/errors';
import { type Platform, thisPlatform } from '../../engine/base/platform';
import { resolveRoots } from '../../engine/files/roots';
import { type Client, clientById, isInstalled, listClients } from './clients';
import { type Entry, entryIn, isTable } from './config-format';
import { readText, targetOf, withoutMark } from './files';
import { hasHooks, HOOK_FILES } from './hooks';
import type { ServerCommand } from './server-command';

export interface ClientStatus {
  id: string;
  name: string;
  file: string;
  isInstalled: boolean;
  /** A `stale` entry names a path that is gone. A `broken` file cannot be read. */
  state: 'registered' | 'absent' | 'stale' | 'broken';
  /** What is wrong, for those two. */
  problem?: string;
  /** The file that holds Pith's hooks, if one does. */
  hooks?: string;
}

/** Reads each client's file. The commands in them are the workspace's, and are never run. */
export function setupStatus(
  folder: string,
  ids: string[] = [],
  platform: Platform = thisPlatform(),
): Promise<ClientStatus[]> {
  const project = resolveRoots([folder])[0]!.folder;
  const all = listClients(project, platform);
  return Promise.all(
    (ids.length > 0 ? ids.map((id) => clientById(all, id)) : all).map(async (client) => {
      const { id, name, file } = client;
      return {
        id,
        name,
        file,
        isInstalled: isInstalled(client),
        ...(await stateOf(client, project, platform)),
        hooks: await hookFileOf(client, project),
      };
    }),
  );
}

/** The fields in which a client's entry is not what set-up would write into an empty file. */
export async function fieldsUnlike(project: string, id: string, server: ServerCommand): Promise<string[]> {
  const client = clientById(listClients(project), id);
  const wanted: Entry = { env: {}, ...client.fields, ...server };
  const found: Entry = { env: {}, ...(await readEntry(client, project)) };
  // A parser's tables may have no prototype, which a strict comparison would count.
  const plain = (value: unknown) => (isTable(value) ? { ...value } : value);
  return Object.keys({ ...wanted, ...found }).filter(
    (field) => !isDeepStrictEqual(plain(found[field]), wanted[field]),
  );
}

async function readEntry({ file, scope, format, key }: Client, project: string): Promise<Entry | undefined> {
  const text = await readText(targetOf(file, scope === 'project' ? project : undefined));
  return entryIn(format, withoutMark(text), key);
}

async function hookFileOf({ id }: Client, project: string): Promise<string | undefined> {
  const hookFile = HOOK_FILES[id];
  if (!hookFile) return undefined;
  const file = join(project, hookFile.file);
  try {
    return hasHooks(withoutMark(await readText(targetOf(file, project))), hookFile) ? file : undefined;
  } catch {
    // The client runs no hook from a file that it cannot read.
    return undefined;
  }
}

async function stateOf(
  client: Client,
  project: string,
  platform: Platform,
): Promise<Pick<ClientStatus, 'state' | 'problem'>> {
  try {
    const entry = await readEntry(client, project);
    if (!entry) return { state: 'absent' };
    const words = [entry.command, entry.args].flat().filter((word) => typeof word === 'string');
    const missing = words.find((word) => isMissingPath(word, platform));
    return missing ? { state: 'stale', problem: `${missing} does not exist` } : { state: 'registered' };
  } catch (error) {
    return { state: 'broken', problem: messageOf(error) };
  }
}

function isMissingPath(word: string, { name, path }: Platform): boolean {
  if (!path.isAbsolute(word) || word.includes('$')) return false;
  if (name !== 'win32') return !existsSync(word);
  // The "/c" of "cmd /c pith" is a switch, and "%" marks a variable. A program may be named without its ending.
  return !/^\/\w$|%/.test(word) && !['', '.exe', '.cmd'].some((ending) => existsSync(word + ending));
}
