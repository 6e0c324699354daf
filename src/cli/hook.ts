import { text } from 'node:stream/consumers';
import { messageOf, projectFolderOf } from '../operations/basics';
import { readHookEvent } from '../operations/hook-event';
import { Engine } from '../operations/sharing/engine';
import type { PlaceOptions } from './run';

/** The agent waits for its hook, so a late answer is worse than none. */
const ANSWER_MS = 5000;
/** To save what was indexed by then, from which the next run goes on. */
const SAVE_MS = 2000;
const BY_HAND =
  'an agent runs this, with its event as JSON on standard input. "pith setup --hooks" sets that up.';

/** It never fails: to a client, the exit code 2 means that the user's prompt is to be thrown away. */
export async function runHook({ root, owner, semantic }: PlaceOptions): Promise<void> {
  if (process.stdin.isTTY) return console.error(`pith: ${BY_HAND}`);
  let engine: Engine | undefined;

  async function answer(): Promise<string> {
    const event = readHookEvent(await text(process.stdin));
    if (!event) return '';
    const { folders } = event;
    const roots = root ?? [projectFolderOf(folders[0] ?? process.cwd())];
    engine = new Engine({ roots, owner, semantic });
    return (await engine.perform({ kind: 'hook', event, startFolder: process.cwd() })).text;
  }

  const output = await orNothing(answer(), ANSWER_MS);
  if (output) await new Promise((resolve) => process.stdout.write(output, resolve));
  await orNothing(engine?.close(), SAVE_MS);
  // Standard input may still be open.
  process.exit(0);
}

function orNothing<Result>(work: Promise<Result> | undefined, withinMs: number) {
  const late = new Promise<never>((_, reject) => setTimeout(reject, withinMs, 'it took too long'));
  return Promise.race([work, late]).catch((error: unknown) =>
    console.error(`pith hook: ${messageOf(error)}`),
  );
}
