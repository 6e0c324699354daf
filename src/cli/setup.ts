import { resolve } from 'node:path';
import { createInterface } from 'node:readline/promises';
import { formatCount } from '../operations/format';
import {
  applySetup,
  commandLineServer,
  planSetup,
  type ServerCommand,
  type SetupResult,
  setupStatus,
  type SetupStatusResult,
  warningAbout,
} from '../operations/setup';
import { PithError, projectFolderOf } from '../operations/workspace';
import { print, type RunOptions } from './run';

export interface SetupOptions extends RunOptions {
  instructions?: boolean;
  hooks?: boolean;
  status?: boolean;
  remove?: boolean;
  yes?: boolean;
}

export async function runSetup(clients: string[], options: SetupOptions): Promise<void> {
  const project = rootsOf(options)[0]!;
  if (options.status)
    return print({ text: describeStatus }, { clients: await setupStatus(project, clients) }, options);

  const server = options.remove ? 'remove' : thisServer(options);
  const { changes, problems } = await planSetup({
    project,
    clients,
    server,
    instructions: options.instructions,
    hooks: options.hooks,
  });
  if (!options.json)
    for (const change of changes) console.log(`# ${change.clients.join(', ')}\n${change.diff}`);
  report(problems);
  const warning = server !== 'remove' && warningAbout([server.command, server.args[0]!]);
  if (warning) console.error(warning);

  // Without --yes, --json is a dry run.
  const isAgreed = changes.length > 0 && (options.yes || (!options.json && (await confirm(changes.length))));
  const outcome = await applySetup(isAgreed ? changes : []);
  report(outcome.problems);
  const result: SetupResult = {
    changes: changes.map(({ path, clients, diff }) => ({ path, clients, diff })),
    written: outcome.written,
    problems: [...problems, ...outcome.problems],
  };
  const summary =
    result.written.length > 0
      ? `Changed ${formatCount(result.written.length, 'file')}. Restart each client to have it read them.\n`
      : `Nothing ${changes.length + problems.length > 0 ? 'was changed' : 'to change'}.\n`;
  print({ text: () => summary }, result, options);
}

/** What `pith setup` registers, given these options. */
export function thisServer(options: RunOptions): ServerCommand {
  return commandLineServer({ roots: rootsOf(options), owner: options.owner, semantic: options.semantic });
}

function rootsOf({ root }: RunOptions): string[] {
  return (root ?? [projectFolderOf(process.cwd())]).map((folder) => resolve(folder));
}

async function confirm(files: number): Promise<boolean> {
  if (!process.stdin.isTTY)
    throw new PithError(
      'invalid-input',
      'Nothing was changed, as there is no terminal to ask in. Add --yes to agree.',
    );
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  // Ctrl+D rejects the question, and means no.
  const answer = await terminal.question(`Change ${formatCount(files, 'file')}? [y/N] `).catch(() => '');
  terminal.close();
  return /^y(es)?$/i.test(answer.trim());
}

function report(problems: string[]): void {
  for (const problem of problems) console.error(`pith: ${problem}`);
  if (problems.length > 0) process.exitCode = 1;
}

function describeStatus({ clients }: SetupStatusResult): string {
  const lines = clients.map(({ id, state, isInstalled, file, problem, hooks }) => {
    const label = state === 'absent' ? (isInstalled ? 'not registered' : 'not installed') : state;
    const server = `${id.padEnd(16)}${label.padEnd(16)}${file}${problem ? `: ${problem}` : ''}\n`;
    return hooks ? `${server}${id.padEnd(16)}${'hooks'.padEnd(16)}${hooks}\n` : server;
  });
  return lines.join('');
}
