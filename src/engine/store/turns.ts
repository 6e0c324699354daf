/**
 * A workspace's lock among processes, that a kill cannot leave stuck. Each who wants it puts a ticket in a folder, and has it on
 * seeing no other there. Of two who see each other, the later takes its ticket back until the earlier is done. No two
 * tickets have one name, so removing a dead one's can never remove a live one's.
 */
import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { whileWriting } from '../base/errors';
import { whenFreeSync } from '../base/held-files';
import { isAbandoned, newOwnedName } from '../base/owner';
import { makeFolder } from '../base/write-whole';
import type { Root } from '../files/roots';
import { workspaceFolder } from './records';

const POLL_MS = 10;
const SUFFIX = '.ticket';

export async function inTurn<Result>(roots: Root[], work: () => Result | Promise<Result>): Promise<Result> {
  const folder = workspaceFolder(roots, 'turns');
  const name = `${Date.now()}.${newOwnedName()}${SUFFIX}`;
  try {
    await whileWriting(folder, () => waitForTurn(folder, name));
    return await work();
  } finally {
    try {
      remove(join(folder, name));
    } catch {
      // It runs out by itself, and the outcome of the work matters more.
    }
  }
}

async function waitForTurn(folder: string, name: string): Promise<void> {
  await makeFolder(folder);
  const isBehind = (others: string[]) => others.some((other) => other < name);
  for (; ; await sleep(POLL_MS)) {
    if (!isBehind(otherTickets(folder, name))) {
      // Empty, so that a full disk has room for it. Writing it again renews its time.
      whenFreeSync(() => writeFileSync(join(folder, name), ''));
      const others = otherTickets(folder, name);
      if (others.length === 0) return;
      if (!isBehind(others)) continue;
    }
    remove(join(folder, name));
  }
}

function otherTickets(folder: string, own: string): string[] {
  return readdirSync(folder).filter((name) => {
    if (name === own || !name.endsWith(SUFFIX)) return false;
    if (!isAbandoned(join(folder, name), name)) return true;
    remove(join(folder, name));
    return false;
  });
}

const remove = (path: string) => whenFreeSync(() => rmSync(path, { force: true }));
