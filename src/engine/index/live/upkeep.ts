import { messageOf } from '../../base/errors';
import { restLater } from '../../base/release-memory';
import type { LiveIndex } from './live-index';
import type { Snapshot } from './snapshot';
import { type IndexStatus, Reporter } from './status';
import type { TermIndexKeeper } from './term-index';

const SAVE_DELAY_MS = 30_000;
/** The parsing of this many files is saved at once. */
const LONG_PASS_FILES = 500;

interface UpkeepOptions {
  /** Otherwise nothing is done in the background. */
  isLive: boolean;
  terms?: TermIndexKeeper;
  fileCount(): number;
  save(): Promise<void>;
  /** Run once, when all is first parsed. */
  warmUp?(snapshot: Snapshot): Promise<void>;
  onSnapshot(snapshot: Snapshot): void;
  onStatus?: (status: IndexStatus) => void;
}

/** What follows each update of an index: the postings, the second pass and the save, with their status. */
export class Upkeep {
  isClosed = false;
  private readonly reporter: Reporter<IndexStatus>;
  /** The snapshot after the last update, unless one has failed since. */
  private latest?: Snapshot;
  private saveTimer?: NodeJS.Timeout;
  private isParsing = false;
  private isWarm = false;

  constructor(private readonly options: UpkeepOptions) {
    this.reporter = new Reporter<IndexStatus>(
      { phase: 'reading', done: 0, total: 0, files: 0 },
      options.onStatus,
    );
  }

  get status(): IndexStatus {
    return this.reporter.latest;
  }

  afterUpdate(index: LiveIndex): void {
    if (index.snapshot === this.latest && this.status.phase === 'ready') return;
    this.latest = index.snapshot;
    this.options.onSnapshot(index.snapshot);
    if (!this.options.isLive) return this.report('ready');
    const onError = (error: unknown) => this.fail(messageOf(error));
    this.options.terms?.follow(index.snapshot).catch(onError);
    if (!this.isParsing) this.finish(index).catch(onError);
  }

  fail(message: string): void {
    this.latest = undefined;
    this.report('failed', 0, 0, message);
  }

  report(phase: IndexStatus['phase'], done = 0, total = 0, message?: string): void {
    if (!this.isClosed)
      this.reporter.report({ phase, done, total, files: this.options.fileCount(), message });
  }

  close(): void {
    this.isClosed = true;
    clearTimeout(this.saveTimer);
  }

  private async finish(index: LiveIndex): Promise<void> {
    const isLong = index.snapshot.totals.unparsed > LONG_PASS_FILES;
    await this.parseUntilCurrent(index);
    if (!this.isWarm) {
      this.isWarm = true;
      await this.options.warmUp?.(index.snapshot);
    }
    if (this.isClosed) return;
    clearTimeout(this.saveTimer);
    this.saveTimer = setTimeout(() => void this.options.save(), isLong ? 0 : SAVE_DELAY_MS).unref();
    restLater();
  }

  /** An update during the pass brings a new snapshot, which is then parsed too. */
  private async parseUntilCurrent(index: LiveIndex): Promise<void> {
    // An update under way, or one that has failed, has more to say than this pass.
    const isLatest = () => index.snapshot === this.latest && !index.isReading;
    this.isParsing = true;
    try {
      for (let parsed: Snapshot | undefined; parsed !== index.snapshot;) {
        parsed = index.snapshot;
        await index.parseRest(true, (done, total) => {
          if (total > 1 && isLatest()) this.report('parsing', done, total);
        });
      }
    } finally {
      this.isParsing = false;
    }
    if (isLatest()) this.report('ready');
  }
}
