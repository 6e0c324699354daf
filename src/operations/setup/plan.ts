import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { PithError } from '../../engine/base/errors';
import { resolveRoots } from '../../engine/files/roots';
import { type Client, clientById, isInstalled, listClients } from './clients';
import { type Entry, entryIn, isTable } from './config-format';
import { describeProblem, editText, readText, targetOf } from './files';
import { HOOK_MARK, hookCommandOf } from './hook-command';
import { HOOK_FILES, withHooks, withoutHooks } from './hooks';
import { findInstructionPlaces } from './instruction-files';
import { withInstructions, withoutInstructions } from './instructions';
import type { ServerCommand } from './server-command';

export interface SetupRequest {
  /** The folder whose files are edited. */
  project: string;
  /** Client ids. By default those that are installed, or all for a removal. */
  clients?: string[];
  /** What to register, or 'remove' to take out the entries, the instructions and the hooks. */
  server: ServerCommand | 'remove';
  /** Also tell the agents when to use Pith. */
  instructions?: boolean;
  /** Also add hooks. A removal then takes out only those. */
  hooks?: boolean;
}

export interface FileChange {
  path: string;
  /** The names of the clients that read the file. */
  clients: string[];
  /** Empty for a new file. */
  before: string;
  /** Empty if the file is to be deleted. */
  after: string;
  diff: string;
}

export interface SetupPlan {
  changes: FileChange[];
  /** Files that cannot be edited safely, each with the cause and the next step. */
  problems: string[];
}

/** Works out what would change, and writes nothing. */
export async function planSetup(request: SetupRequest): Promise<SetupPlan> {
  const { server, instructions, hooks } = request;
  const project = resolveRoots([request.project])[0]!.folder;
  const changes = new Map<string, FileChange>();
  const problems = new Set<string>();

  async function plan(
    { name }: Client,
    file: string,
    within: string | undefined,
    edit: (text: string) => string,
  ) {
    try {
      const path = targetOf(file, within);
      const before = await readText(path);
      // One file can hold both the server and the hooks.
      const after = editText(changes.get(path)?.after ?? before, edit);
      const clients = [...new Set([...(changes.get(path)?.clients ?? []), name])];
      if (after !== before)
        changes.set(path, { path, clients, before, after, diff: diffOf(path, before, after) });
    } catch (error) {
      problems.add(describeProblem(file, error));
    }
  }

  for (const client of chooseClients(listClients(project), request)) {
    const hookFile = HOOK_FILES[client.id];
    const file = hookFile && join(project, hookFile.file);
    // Hooks that are there follow the server to its new paths.
    if (file && ((hooks && server !== 'remove') || (await holdsHooks(file))))
      await plan(client, file, project, (text) =>
        server === 'remove' ? withoutHooks(text, hookFile) : withHooks(text, hookFile, hookCommandOf(server)),
      );
    if (hooks && server === 'remove') continue;
    await plan(client, client.file, client.scope === 'project' ? project : undefined, (text) =>
      server === 'remove' ? withoutServer(text, client) : withServer(text, client, server),
    );
    if (!client.instructions || !(instructions || server === 'remove')) continue;
    const { target, obstacle, all } = await findInstructionPlaces(client, client.instructions, project);
    if (server === 'remove') {
      for (const file of all) await plan(client, file, project, withoutInstructions);
      continue;
    }
    await plan(client, target, project, withInstructions);
    if (obstacle) await plan(client, obstacle, project, () => '');
  }
  return { changes: [...changes.values()], problems: [...problems] };
}

async function holdsHooks(file: string): Promise<boolean> {
  return (await readText(file).catch(() => '')).includes(HOOK_MARK);
}

function chooseClients(all: Client[], { clients = [], server }: SetupRequest): Client[] {
  if (clients.length > 0) return [...new Set(clients)].map((id) => clientById(all, id));
  if (server === 'remove') return all;
  if (all.some(isInstalled)) return all.filter(isInstalled);
  throw new PithError(
    'not-found',
    `No client seems to be installed. Name the ones to set up: ${all.map(({ id }) => id).join(', ')}.`,
  );
}

function withServer(
  text: string,
  { format, key, fields }: Client,
  { command, args, env }: ServerCommand,
): string {
  const entry = entryIn(format, text, key) ?? {};
  if (['url', 'serverUrl', 'httpUrl'].some((field) => field in entry))
    throw new Error(`"${key[1]}" in it names a remote server`);
  const wanted: Entry = { ...fields, command, args };
  const variables = isTable(entry.env) ? entry.env : {};
  // That one goes with the command, and all others may be the user's.
  const { ELECTRON_RUN_AS_NODE: wasElectron, ...kept } = variables;
  if (env || wasElectron) wanted.env = { ...(env?.ELECTRON_RUN_AS_NODE ? variables : kept), ...env };
  const differences = (from: Entry = {}) =>
    Object.entries(wanted).filter(([name, value]) => JSON.stringify(from[name]) !== JSON.stringify(value));
  if (differences(entry).length === 0) return text;

  const edited = format.set(text, key, Object.fromEntries(differences(entry)));
  checkOthersAreKept({ format, key }, text, edited);
  if (differences(entryIn(format, edited, key)).length > 0) throw new Error(`it has "${key[1]}" twice`);
  return edited;
}

function withoutServer(text: string, { format, key }: Client): string {
  if (!entryIn(format, text, key)) return text;
  const edited = format.remove(text, key);
  checkOthersAreKept({ format, key }, text, edited);
  return edited;
}

/** The edits are made on text, so the parser has the last word on whether they changed anything else. */
function checkOthersAreKept(
  { format, key }: Pick<Client, 'format' | 'key'>,
  before: string,
  after: string,
): void {
  const othersIn = (text: string) => {
    const { [key[0]]: servers = {}, ...settings } = (format.parse(text) ?? {}) as Record<string, Entry>;
    return [settings, Object.entries(servers).filter(([name]) => name !== key[1])];
  };
  try {
    if (isDeepStrictEqual(othersIn(before), othersIn(after))) return;
  } catch {
    // The edited text does not parse.
  }
  throw new Error(`"${key[0]}" is written in a way that Pith cannot edit safely`);
}

function diffOf(path: string, before: string, after: string): string {
  const [from, to] = [before ? path : '/dev/null', after ? path : '/dev/null'];
  const options = { context: 2, headerOptions: FILE_HEADERS_ONLY };
  return createTwoFilesPatch(from, to, before, after, undefined, undefined, options);
}
