/** `pith prompt --refine`. */
import { existsSync } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline/promises';
import { type Offer, pickFor, promptWithPicks } from '../operations/refine';
import { pithFolder, type Workspace } from '../operations/workspace';
import { clearProgress } from './terminal';

/** Asks the model once, and returns a way to build prompts with its picks. */
export async function refined(workspace: Workspace, request: object) {
  const cancel = new AbortController();
  const interrupt = () => cancel.abort();
  const picked = await pickFor(workspace, request, 'cli', {
    signal: cancel.signal,
    onNotice: (message) => console.error(message),
    async confirm(offer) {
      const isWanted = await confirm(offer);
      // So that what was used is settled, and the local prompt still comes.
      process.once('SIGINT', interrupt);
      return isWanted;
    },
  }).finally(() => process.off('SIGINT', interrupt));
  return (input: object) => promptWithPicks(workspace, input, picked);
}

/** The first time in a terminal, it shows all that would be sent and waits for a yes. In a script, the flag is the yes. */
async function confirm({ text, summary }: Offer): Promise<boolean> {
  clearProgress();
  const agreed = join(pithFolder('cache'), 'refine-agreed');
  if (existsSync(agreed) || !process.stdin.isTTY || !process.stderr.isTTY) {
    console.error(summary);
    return true;
  }
  console.error(`${text}\n${summary}`);
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const answer = await terminal.question('Send it? You are asked only once. [y/N] ').catch(() => '');
  terminal.close();
  if (!/^y/i.test(answer.trim())) return false;
  await mkdir(dirname(agreed), { recursive: true })
    .then(() => writeFile(agreed, ''))
    .catch(() => undefined);
  return true;
}
