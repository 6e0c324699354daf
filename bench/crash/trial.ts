/** One workspace, in which writers are killed one after another while an engine stays open on it. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { operations, runOperation, Workspace } from '../../src/operations';
import { editOperations } from '../../src/operations/edit';
import { editsIn, filesUnder, type History, historyIn, START, treeFor, withoutLast, WORD } from './tree';
import type { Orders, Step } from './writer';

const MOST_STEPS = 120;
const LONGEST_LIFE_MS = 80;
const ANSWER_PAUSE_MS = 10;
const STUCK_MS = 60_000;
const NUMBERS_PER_WRITER = 10_000;

export class Trial {
  /** How many steps were acknowledged, and how many answers were checked. */
  readonly counts = { acknowledged: 0, answers: 0 };
  private readonly workspace: Workspace;
  /** A step that was cut short may have been made or not. */
  private possible = new Set([START]);
  private readonly kept = { note: new Set<string>(), checkpoint: new Set<string>() };
  private writers = 0;
  private isChecked = true;

  constructor(
    private readonly folder: string,
    private readonly script: string,
    private readonly random: () => number,
  ) {
    for (const [path, text] of treeFor(START)) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), text);
    }
    this.workspace = new Workspace({ roots: [folder], git: false, watch: true, pool: { size: 1 } });
  }

  /** Returns the step in which the writer died. Some kills are left for the next writer to mend, and to die at. */
  async kill(): Promise<string> {
    const pick = (most: number) => Math.ceil(this.random() * most);
    const [isTimed, lifeMs, fatalStep] = [pick(2) === 1, pick(LONGEST_LIFE_MS), pick(MOST_STEPS)];
    const orders: Orders = {
      folder: this.folder,
      seed: pick(2 ** 30),
      firstNumber: ++this.writers * NUMBERS_PER_WRITER,
      fatalStep: isTimed ? undefined : fatalStep,
      startsWithUndo: !this.isChecked,
    };
    this.isChecked = pick(4) > 1;
    const lines = await this.runWriter(orders, isTimed ? lifeMs : STUCK_MS);
    lines.forEach((line, at) => line !== 'done' && this.follow(line, lines[at + 1] === 'done'));
    if (this.isChecked) await this.checkFiles();
    return lines.at(-1)!.split(' ')[0]!;
  }

  /** Every acknowledged note and checkpoint is there, every edit can be undone, and nothing is left over. */
  async finish(home: string): Promise<void> {
    for (let history = await this.checkFiles(); editsIn(history) > 0; history = await this.checkFiles()) {
      await runOperation(editOperations.undoEdit, this.workspace, {});
      this.possible = new Set([withoutLast(history)]);
    }
    const fresh = new Workspace({ roots: [this.folder], git: false, pool: { size: 1 } });
    const { notes, warnings } = await runOperation(operations.notes, fresh, {}).finally(() => fresh.close());
    const saved = await runOperation(operations.checkpoints, fresh, { limit: 1000 });
    const lost = [
      ...[...this.kept.note].filter((number) => !notes.some(({ text }) => text === number)),
      ...[...this.kept.checkpoint].filter((number) => !saved.checkpoints.some(({ note }) => note === number)),
    ];
    const stray = [
      ...filesUnder(this.folder).filter((path) => path.startsWith('.pith/') && !path.endsWith('.md')),
      ...filesUnder(home).filter((path) => /^data\/.*(?:\.tmp$|\/journals\/)/.test(path)),
    ];
    const damaged = [...warnings, ...saved.warnings];
    for (const [fault, found] of Object.entries({ lost, damaged, stray }))
      if (found.length > 0) throw new Error(`${fault}: ${found.slice(0, 3).join(', ')}`);
  }

  close(): Promise<void> {
    return this.workspace.close();
  }

  private async runWriter(orders: Orders, lifeMs: number): Promise<string[]> {
    const child = spawn(process.execPath, [this.script, JSON.stringify(orders)]);
    const closed = once(child, 'close');
    let [output, errors, isStuck] = ['', '', false];
    child.stdout.on('data', (text: Buffer) => (output += String(text)));
    child.stderr.on('data', (text: Buffer) => (errors += String(text)));
    await Promise.race([once(child.stdout, 'data'), closed]);
    const timer = setTimeout(() => (isStuck = child.kill('SIGKILL') && lifeMs === STUCK_MS), lifeMs);
    try {
      while (this.isChecked && child.exitCode === null && child.signalCode === null)
        await this.answer().then(() => sleep(ANSWER_PAUSE_MS));
    } finally {
      await closed;
      clearTimeout(timer);
    }
    if (isStuck || errors) throw new Error(`stuck: ${errors.trim() || 'a writer hung'}`);
    return output.trimEnd().split('\n');
  }

  private follow(line: string, isAcknowledged: boolean): void {
    const [step, number] = line.split(' ') as [Step, string];
    this.counts.acknowledged += Number(isAcknowledged);
    if (step === 'edit' || step === 'undo') {
      const next = [...this.possible].map((it) => (step === 'edit' ? `${it} ${number}` : withoutLast(it)));
      this.possible = new Set(isAcknowledged ? next : [...this.possible, ...next]);
    } else if (isAcknowledged) this.kept[step].add(number);
  }

  /** What the open engine takes the history for. All that it holds must agree. */
  private async answer(): Promise<History> {
    const tree = await this.workspace.query(async (corpus) => {
      const files = corpus.files.filter(({ path }) => !path.startsWith('.pith/'));
      return new Map(await Promise.all(files.map(async (it) => [it.path, await corpus.read(it)] as const)));
    });
    this.counts.answers++;
    const history = tree.get('a.txt')?.slice(WORD.length).trim() ?? '';
    if (!isDeepStrictEqual(tree, treeFor(history)))
      throw new Error(`half an edit in an answer: ${JSON.stringify([...tree])}`);
    return history;
  }

  private async checkFiles(): Promise<History> {
    const [answered, history] = [await this.answer(), historyIn(this.folder)];
    const paths = filesUnder(this.folder).filter((path) => !path.startsWith('.pith/'));
    const tree = new Map(paths.map((path) => [path, readFileSync(join(this.folder, path), 'utf8')]));
    if (answered !== history || !isDeepStrictEqual(tree, treeFor(history)))
      throw new Error(`half an edit on the disk: ${JSON.stringify([...tree])}`);
    if (!this.possible.has(history))
      throw new Error(`lost: the files have "${history}", not ${[...this.possible].join(' or ')}`);
    this.possible = new Set([history]);
    return history;
  }
}
