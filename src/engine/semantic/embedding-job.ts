import { setTimeout as delay } from 'node:timers/promises';
import { causeOf, cureOf } from '../base/errors';
import type { Corpus } from '../index/corpus';
import { Backlog } from './backlog';
import { embedFile } from './embed-file';
import type { Embedder } from './embedder';
import { TextsRefused } from './endpoint';
import { leaseAt } from './lease';
import type { VectorStore } from './vector-store';

interface Owner {
  signal: AbortSignal;
  /** Settles once the user has not paused the work. */
  whenAllowed: () => Promise<void>;
  onProgress: () => void;
}

const SAVE_MS = 30_000;
const WAIT_MS = 2000;

/** Works off the backlog, and saves as it goes, so that a restart resumes. */
export class EmbeddingJob {
  readonly backlog: Backlog;
  private saveFailure?: string;
  private refusal?: string;
  private readonly lease: ReturnType<typeof leaseAt>;
  private turns: Promise<unknown> = Promise.resolve();
  private savedAt = performance.now();

  constructor(
    readonly embedder: Embedder,
    readonly store: VectorStore,
    private readonly owner: Owner,
  ) {
    this.backlog = new Backlog(store);
    this.lease = leaseAt(`${store.path}.lease`);
  }

  get warning(): string | undefined {
    return this.saveFailure ?? this.refusal;
  }

  /** Holding the lease stops the work in other processes too. */
  async pause(): Promise<void> {
    await Promise.all([this.lease.take(true), this.save()]);
  }

  follow(corpus: Corpus): void {
    if (corpus !== this.backlog.corpus) this.backlog.update(corpus);
  }

  /** In the background it leaves a long backlog to a process that is at it already, and reads what that one saves. */
  run(lanes: number, isBackground: boolean, deadline = Infinity): Promise<void> {
    const run = this.turns.then(async () => {
      const isLong = !this.backlog.isShort;
      try {
        if (isLong) await this.backlog.putCentralFirst();
        const ends = await Promise.allSettled(
          Array.from({ length: isLong ? lanes : 1 }, (_, lane) => this.work(lane, isBackground, deadline)),
        );
        for (const end of ends) if (end.status === 'rejected') throw end.reason;
      } finally {
        if (isLong || !isBackground || performance.now() - this.savedAt > SAVE_MS) await this.save();
        await this.lease.release();
      }
    });
    this.turns = run.catch(() => undefined);
    return run;
  }

  /** The owner's signal must have been given. */
  async close(): Promise<void> {
    await this.turns;
    await Promise.all([this.save(), this.lease.release()]);
  }

  /** A failure costs only time at the next start. */
  async save(): Promise<void> {
    this.savedAt = performance.now();
    this.saveFailure = await this.store.save(this.backlog.corpus?.files ?? []).then(
      () => undefined,
      (error: unknown) =>
        `The vectors could not be saved (${causeOf(error)}). ${cureOf(error)}, or set PITH_HOME to a folder that you can write to.`,
    );
  }

  private async work(lane: number, isBackground: boolean, deadline: number): Promise<void> {
    const { backlog, store, owner } = this;
    for (let isShown = !isBackground; !backlog.isEmpty && performance.now() < deadline;) {
      // The embedding of an edit is over before anyone could read of it.
      if ((isShown ||= !backlog.isShort)) owner.onProgress();
      if (!backlog.isShort && !(await this.lease.take(!isBackground))) {
        await delay(WAIT_MS, undefined, { signal: owner.signal });
        await store.load();
        backlog.update(backlog.corpus!);
        continue;
      }
      const file = backlog.take();
      if (!file) return;
      try {
        const options = { earlier: store.versionsOf(file), lane, whenAllowed: owner.whenAllowed };
        // A file that has changed meanwhile comes back with the next corpus.
        const vectors = await embedFile(backlog.corpus!, file, this.embedder, options);
        if (vectors) store.add(file, vectors);
      } catch (error) {
        if (!(error instanceof TextsRefused)) throw error;
        backlog.giveUp(file);
        this.refusal = `${file.path} is left out: ${error.message}`;
      } finally {
        backlog.finish(file);
      }
      if (performance.now() - this.savedAt > SAVE_MS) await this.save();
    }
  }
}
