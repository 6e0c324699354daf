/** Edits, undoes, notes and saves checkpoints until it is killed. It prints each step before it, and `done` after. */
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { messageOf, PithError } from '../../src/engine/base/errors';
import { applyPlan, savePlan, undoEdit } from '../../src/engine/edits/plans';
import { editOf } from '../../src/engine/edits/stored-edit';
import { resolveRoots } from '../../src/engine/files/roots';
import { saveCheckpoint } from '../../src/engine/memory/checkpoints';
import { addNote } from '../../src/engine/memory/notes/notes';
import { seededRandom } from '../random';
import { editsIn, historyIn, treeFor } from './tree';

export interface Orders {
  folder: string;
  seed: number;
  /** Numbers its edits, notes and checkpoints from here. */
  firstNumber: number;
  /** It kills itself at this count of the starts and ends of its changes to the disk. */
  fatalStep?: number;
  /** The files may be half written, and only an undo can start from those. */
  startsWithUndo: boolean;
}

/** Well within the edits that can be undone. */
const MOST_EDITS = 12;

const orders = JSON.parse(process.argv[2]!) as Orders;
const roots = resolveRoots([orders.folder]);
const random = seededRandom(orders.seed);
const say = (line: string) => fs.writeSync(1, `${line}\n`);

function dieAt(fatalStep: number): void {
  let steps = 0;
  const step = () => void (++steps === fatalStep && process.kill(process.pid, 'SIGKILL'));
  for (const [module, names] of [
    [fs, ['writeFileSync', 'renameSync', 'rmSync', 'rmdirSync', 'mkdirSync']],
    [fs.promises, ['open', 'rename', 'rm']],
  ] as const) {
    for (const name of names) {
      const real = Reflect.get(module, name) as (...args: unknown[]) => unknown;
      Reflect.set(module, name, (...args: unknown[]) => {
        step();
        const result = real(...args);
        if (result instanceof Promise) return result.finally(step);
        step();
        return result;
      });
    }
  }
  syncBuiltinESMExports();
}

async function edit(number: number): Promise<void> {
  const history = historyIn(orders.folder);
  const [old, fresh] = [treeFor(history), treeFor(`${history} ${number}`)];
  const bytes = (text?: string) => (text === undefined ? undefined : Buffer.from(text));
  const paths = [...new Set([...old.keys(), ...fresh.keys()])];
  const plan = editOf(
    paths.map((path) => ({ path, before: bytes(old.get(path)), after: bytes(fresh.get(path)) })),
  );
  await savePlan(roots, plan);
  await applyPlan(roots, plan.id);
}

const STEPS = {
  edit,
  undo: () =>
    undoEdit(roots).catch((error: unknown) => {
      if (!(error instanceof PithError && error.code === 'not-found')) throw error;
    }),
  note: (number: number) => addNote(roots, { text: String(number), about: [], seen: {} }),
  checkpoint: (number: number) =>
    saveCheckpoint({ roots }, String(number), { repositories: [], changed: [] }),
};

export type Step = keyof typeof STEPS;

function nextStep(): Step {
  const chance = random();
  if (chance < 0.5) return chance < 0.25 ? 'note' : 'checkpoint';
  const edits = editsIn(historyIn(orders.folder));
  return edits === 0 || (chance < 0.75 && edits < MOST_EDITS) ? 'edit' : 'undo';
}

// So that loading its code is not what the kills of notes fall in.
await import('../../src/engine/memory/notes/note-file');
if (orders.fatalStep) dieAt(orders.fatalStep);
for (let number = orders.firstNumber; ; number++) {
  const step = orders.startsWithUndo && number === orders.firstNumber ? 'undo' : nextStep();
  say(`${step} ${number}`);
  await STEPS[step](number).catch((error: unknown) => {
    fs.writeSync(2, `the ${step} failed: ${messageOf(error)}`);
    process.exit(1);
  });
  say('done');
}
