/** Names for short-lived files that say who made them, so that one left by a killed process can be told from one in use. */
import { hash, randomBytes } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { hostname } from 'node:os';
import { systemCodeOf } from './errors';

/** A process id can be reused, a thread can die while its process lives, and another machine cannot be asked. */
export const LONGEST_WRITE_MS = 120_000;

const OWNER = /\b([\da-f]{6})-(\d+)-[\da-f]{8}\b/;
const thisMachine = () => hash('sha1', hostname()).slice(0, 6);

export const newOwnedName = () => `${thisMachine()}-${process.pid}-${randomBytes(4).toString('hex')}`;

/** `name` is the file's own. If it names no owner, only age tells. */
export function isAbandoned(path: string, name: string): boolean {
  const [, machine, pid] = OWNER.exec(name) ?? [];
  if (machine === thisMachine() && !isRunning(Number(pid))) return true;
  try {
    return Math.abs(Date.now() - statSync(path).mtimeMs) > LONGEST_WRITE_MS;
  } catch {
    // Its owner is removing it.
    return false;
  }
}

export function isRunning(pid: number): boolean {
  try {
    return pid > 0 && process.kill(pid, 0) && !isZombie(pid);
  } catch (error) {
    return systemCodeOf(error) === 'EPERM';
  }
}

/** A dead process takes signals until its parent collects it, which in a container may be never. */
function isZombie(pid: number): boolean {
  try {
    return /\) Z [^)]*$/.test(readFileSync(`/proc/${pid}/stat`, 'latin1'));
  } catch {
    return false;
  }
}
