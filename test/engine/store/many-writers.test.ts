import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { resolveRoots } from '../../../src/engine/files/roots';
import { listCheckpoints } from '../../../src/engine/memory/checkpoints';
import { readClaims } from '../../../src/engine/memory/claims';
import { listDrafts } from '../../../src/engine/memory/drafts';
import { listNotes } from '../../../src/engine/memory/notes/notes';
import { readLedger } from '../../../src/engine/models/ledger';
import { makeFolder } from '../../support/folders';

const ROUNDS = 6;

test('ten processes write at once, four are killed at it, and all that was finished is there', async () => {
  const script = join(makeFolder(), 'writer.mjs');
  await build({
    ...{ entryPoints: [join(import.meta.dirname, 'writer.ts')], outfile: script },
    ...{ bundle: true, format: 'esm', platform: 'node' },
    banner: { js: "const require = (await import('node:module')).createRequire(import.meta.url);" },
  });
  const root = makeFolder();
  const outputs = await Promise.all(
    Array.from({ length: 10 }, async (_, at) => {
      const isDoomed = at < 4;
      const child = spawn(
        process.execPath,
        [script, root, `agent${at}`, String(isDoomed ? Infinity : ROUNDS)],
        { stdio: ['ignore', 'pipe', 'inherit'] },
      );
      let output = '';
      child.stdout.on('data', (text) => {
        output += text;
        // It never rests, so the kill falls in a write.
        if (isDoomed && output.includes(' 1\n')) setTimeout(() => child.kill('SIGKILL'), at);
      });
      expect(await once(child, 'close')).toEqual(isDoomed ? [null, 'SIGKILL'] : [0, null]);
      return output.split('\n').filter(Boolean);
    }),
  );
  const finished = outputs.flat().filter((line) => line !== 'won');
  expect(outputs.flat().length - finished.length).toBe(1);
  expect(finished.length).toBeGreaterThanOrEqual(6 * ROUNDS + 8);

  const roots = resolveRoots([root]);
  const all = await Promise.all([
    listNotes(roots),
    listCheckpoints({ roots }),
    listDrafts(roots, 'selections'),
    readLedger(),
    readClaims({ roots }),
  ]);
  expect(all.flatMap(({ warnings }) => warnings)).toEqual([]);
  const [{ notes }, { checkpoints }, { drafts }, { entries }, { claims }] = all;
  for (const names of [
    notes.map((it) => it.text),
    checkpoints.map((it) => it.note),
    drafts.map((it) => it.name),
    entries.map((it) => it.model),
    claims.map((it) => it.path),
  ])
    expect(names).toEqual(expect.arrayContaining(finished));
  expect(new Set(drafts.find(({ name }) => name === 'shared').selection.pin).size).toBe(1);
});
