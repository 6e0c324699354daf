import { messageOf } from '../../engine/base/errors';
import { printable } from '../../engine/text/strings';
import type { ServerCommand } from '../setup';
import { type ClientStatus, fieldsUnlike, setupStatus } from '../setup/status';
import type { Finding } from './finding';
import { shakeHands } from './handshake';

const namesOf = (clients: ClientStatus[]) => clients.map(({ name }) => name).join(', ');

/** Given the server that set-up would register, it also starts that for the clients whose entry equals it. */
export async function checkAgents(project: string, server?: ServerCommand): Promise<Finding[]> {
  const statuses = await setupStatus(project);
  const registered = statuses.filter(({ state }) => state === 'registered');
  const faults = statuses.flatMap(({ id, name, file, state, problem }): Finding[] => {
    if (!problem) return [];
    const fix = `${state === 'broken' ? 'Correct the file, then run' : 'Run'} "pith setup ${id}".`;
    return [{ check: 'agents', level: 'warning', message: `${name}, in ${file}: ${problem}.`, fix }];
  });
  if (registered.length > 0)
    return [
      { check: 'agents', level: 'ok', message: `Registered with ${namesOf(registered)}.` },
      ...(server ? await tryEntries(project, registered, server) : []),
      ...faults,
    ];
  if (faults.length > 0) return faults;
  return [
    { check: 'agents', level: 'ok', message: 'None is set up for this project. "pith setup" does that.' },
  ];
}

/** A cloned repository can hold any entry, so what runs is `server`, and never what a file says. */
async function tryEntries(
  project: string,
  clients: ClientStatus[],
  server: ServerCommand,
): Promise<Finding[]> {
  const ours: ClientStatus[] = [];
  const others: Finding[] = [];
  for (const client of clients) {
    const { id, name, file } = client;
    const fields = await fieldsUnlike(project, id, server);
    if (fields.length === 0) ours.push(client);
    else
      others.push({
        check: 'agents',
        level: 'warning',
        message: `${name}, in ${file}: not started, since this Pith would write another ${printable(fields.join(', '))}.`,
        fix: `If you do not know the entry, run "pith setup ${id} --remove", then "pith setup ${id}".`,
      });
  }
  return ours.length > 0 ? [await tryServer(server, namesOf(ours)), ...others] : others;
}

async function tryServer(server: ServerCommand, clients: string): Promise<Finding> {
  try {
    const message = `The server of ${clients} starts, and offers ${await shakeHands(server)} tools.`;
    return { check: 'agents', level: 'ok', message };
  } catch (error) {
    return {
      check: 'agents',
      level: 'error',
      message: `The server of ${clients} fails: ${messageOf(error)}.`,
      fix: 'Install Node and Pith again, so that they need no variable of your shell. Then run "pith setup".',
    };
  }
}
