/** Writes one of each kind of user data, round after round, and prints the number of each round that it has finished. */
import { writeSync } from 'node:fs';
import { resolveRoots } from '../../../src/engine/files/roots';
import { saveCheckpoint } from '../../../src/engine/memory/checkpoints';
import { takeClaims } from '../../../src/engine/memory/claims';
import { saveDraft } from '../../../src/engine/memory/drafts';
import { addNote } from '../../../src/engine/memory/notes/notes';
import { addToLedger } from '../../../src/engine/models/ledger';

const [root, agent, rounds] = process.argv.slice(2);
const roots = resolveRoots([root]);
const COUNTS = { sent: 1, whole: 2, wholeWorkspace: 3, sentUsd: 0, wholeUsd: 0 };

await takeClaims({ roots }, agent, ['contested'], 60).then(
  () => writeSync(1, 'won\n'),
  () => undefined,
);
for (let round = 0; round < Number(rounds); round++) {
  const name = `${agent} ${round}`;
  await Promise.all([
    addNote(roots, { text: name, about: [], seen: {} }),
    saveCheckpoint({ roots }, name, { repositories: [], changed: [] }),
    saveDraft(roots, 'selections', name, { pin: [], exclude: [], detail: {} }),
    saveDraft(roots, 'selections', 'shared', { pin: Array(2000).fill(name), exclude: [], detail: {} }),
    addToLedger({ frontEnd: 'cli', model: name, workspace: 'test', ...COUNTS }),
    takeClaims({ roots }, agent, [name], 60),
  ]);
  writeSync(1, `${name}\n`);
}
