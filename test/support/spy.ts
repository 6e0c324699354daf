import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BroadcastChannel } from 'node:worker_threads';
import { onTestFinished, vi } from 'vitest';
import { NO_STAMP, trustedStampOf } from '../../src/engine/files/stamp';
import { makeFolder } from './folders';
import { stubEnv } from './workspaces';

export const SPY_POOL = { script: join(import.meta.dirname, 'spy-worker.js') };

/** A spy worker names its fault here, just before committing it. */
export function spyChannel(): BroadcastChannel {
  const channel = new BroadcastChannel('spy');
  onTestFinished(() => channel.close());
  return channel;
}

/** Each call of the result gives the names of the files that spy workers, started from now on, were handed since the last. */
export function spyOnReads(): () => string[] {
  const log = join(makeFolder({ log: '' }), 'log');
  stubEnv('SPY_LOG', log);
  return () => {
    const names = new Set(readFileSync(log, 'utf8').match(/.+/g));
    writeFileSync(log, '');
    return [...names].sort();
  };
}

/** A file that was written a moment ago is read at every look, so a test of what is not read waits for this. */
export async function stampsToSettle(folder: string): Promise<void> {
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((path) => join(folder, path));
  await vi.waitUntil(() => paths.every((path) => trustedStampOf(statSync(path)) !== NO_STAMP), {
    timeout: 30_000,
    interval: 10,
  });
}
