import { join } from 'node:path';
import { PithError } from './base/errors';
import { restLater } from './base/release-memory';
import { WholeEdits } from './edits/whole-edits';
import { type Git, gitAt } from './files/git/run-git';
import { emptyInventory, type Inventory } from './files/inventory';
import type { Skipped } from './files/list/listing';
import { type Root, workspacePaths } from './files/roots';
import { spellingIn } from './files/spelling';
import { Watcher } from './files/watch/watcher';
import type { Corpus } from './index/corpus';
import type { LiveIndex } from './index/live/live-index';
import type { Snapshot, Totals } from './index/live/snapshot';
import type { IndexStatus } from './index/live/status';
import { type TermIndexExchange, TermIndexKeeper } from './index/live/term-index';
import { Updater } from './index/live/updater';
import { Upkeep } from './index/live/upkeep';
import type { PoolOptions } from './index/passes/pool';
import { tidyNotes } from './memory/notes/folder';
import type { SemanticSearch } from './semantic/semantic-search';
import type { SemanticStatus } from './semantic/status';
import { tidyRecords } from './store/records';

export type { IndexStatus, SemanticStatus };

export interface WorkspaceOptions {
  roots: string[];
  /** Whether git may be run. True by default. */
  git?: boolean;
  /** Where to look for git first, as in VS Code's `git.path`. The first that can be run is used. */
  gitPath?: string[];
  /** Whether files may be written, by an edit or a note. True by default. */
  trusted?: boolean;
  /** Follow the disk and finish the second pass in the background. Otherwise each query looks for changes. */
  watch?: boolean;
  /** Globs to leave out, relative to each root. */
  exclude?: string[];
  /** Index only what CODEOWNERS gives to this owner. */
  owner?: string;
  /** Read every file again, whatever the cache holds. */
  rebuild?: boolean;
  /** Rank by meaning too. This downloads the model if need be. */
  semantic?: boolean;
  onStatus?: (status: IndexStatus) => void;
  onSemanticStatus?: (status: SemanticStatus) => void;
  /** @internal */
  sharedId?: string;
  /** @internal */
  heldTo?: ReadonlyMap<string, string>;
  /** @internal An open workspace of the same roots, whose index and semantic search this one uses. */
  lender?: Workspace;
  /** @internal */
  pool?: Partial<PoolOptions>;
  /** @internal */
  termIndexes?: TermIndexExchange;
}

const SETTLE_MS = 25;
/** A query this soon after opening shares the first scan. */
const FIRST_SCAN_MS = 1000;
const QUERY_ATTEMPTS = 3;

/** Keeps an index current, and answers queries from it. Indexing starts at once. */
export class Workspace {
  /** Undefined where git may not be run. */
  readonly git?: Git;
  /** @internal */
  readonly sharedId?: string;
  private readonly isTrusted: boolean;
  /** Its code is loaded only when it is on. */
  readonly semantic?: Promise<SemanticSearch>;
  readonly edits: WholeEdits;
  private readonly underWay: Promise<void>;
  private readonly updater: Updater;
  private readonly lender?: Workspace;
  private readonly watcher?: Watcher;
  private readonly upkeep: Upkeep;
  private settleTimer?: NodeJS.Timeout;
  private firstScanEnd = performance.now() + FIRST_SCAN_MS;
  private outdatedCount = 0;

  constructor(options: WorkspaceOptions) {
    const { roots, git = true, trusted = true, watch = false, exclude = [], owner, rebuild, pool } = options;
    if (git) this.git = gitAt(options.gitPath);
    this.isTrusted = trusted;
    this.lender = options.lender;
    this.sharedId = options.sharedId;
    this.upkeep = new Upkeep({
      isLive: watch,
      // What it has from a lender is inverted and warmed up there.
      ...(!this.lender && {
        terms: new TermIndexKeeper(options.termIndexes),
        warmUp: (it) => this.warmUp(it),
      }),
      fileCount: () => this.updater.index?.snapshot.files.length ?? 0,
      save: () => this.updater.save(),
      onSnapshot: (snapshot) => void this.ownSemantic?.then((it) => it.follow(snapshot)),
      onStatus: options.onStatus,
    });
    if (options.semantic)
      this.semantic =
        this.lender?.semantic ??
        import('./semantic/semantic-search').then(
          ({ SemanticSearch }) =>
            new SemanticSearch({
              roots: () => this.roots,
              isLive: watch,
              onStatus: options.onSemanticStatus,
            }),
        );
    if (watch) this.watcher = new Watcher((absolutePath) => this.noteChange(absolutePath));
    const onEdited = () => this.updater.rescanNext();
    this.edits = new WholeEdits({ roots: () => this.roots, isTrusted: trusted, onEdited });
    let onUnderWay: () => void;
    this.underWay = new Promise((resolve) => (onUnderWay = resolve));
    this.updater = new Updater({
      folders: roots,
      git: this.git,
      beforeReading: (roots) =>
        Promise.all([
          this.edits.settle(),
          tidyRecords({ roots, sharedId: this.sharedId }),
          trusted && tidyNotes(roots),
        ]),
      exclude,
      heldTo: options.heldTo,
      owner,
      rebuild,
      pool,
      watcher: this.watcher,
      lender: this.lender?.updater,
      onReading: (done, total) => {
        if (done > 0) onUnderWay();
        // One file, as after a save, is done too soon to be worth a status.
        if (total !== 1) this.upkeep.report('reading', done, total);
      },
      onUpdated: (index) => this.upkeep.afterUpdate(index),
      onOutdated: (absolutePath) => {
        this.outdatedCount++;
        this.noteChange(absolutePath);
      },
      onFailure: (message) => this.upkeep.fail(message),
    });
    void this.updateQuietly().then(() => onUnderWay());
  }

  /** Throws if a folder does not exist. */
  get roots(): Root[] {
    return this.updater.roots;
  }

  get unsavedPaths(): string[] {
    return [...this.updater.editorTexts.keys()]
      .flatMap((path) => workspacePaths(this.roots, path))
      .map((path) => spellingIn(this.inventory.files, path));
  }

  /**
   * Resolves once the workers are reading, or the first update has ended. Until then, the start needs this thread.
   * The wait does not cost the first query its share in the first scan.
   */
  async untilUnderWay(): Promise<void> {
    const since = performance.now();
    await this.underWay;
    if (this.firstScanEnd > 0) this.firstScanEnd += performance.now() - since;
  }

  /** Throws unless files may be written. */
  requireTrust(): void {
    if (!this.isTrusted)
      throw new PithError('edit-refused', 'Pith writes nothing in an untrusted workspace. Trust it first.');
  }

  skipped(): Promise<Skipped[]> {
    return this.withIndex(({ skipped }) => skipped);
  }

  get inventory(): Inventory {
    return this.updater.index?.inventory ?? emptyInventory();
  }

  get status(): IndexStatus {
    return this.lender?.status.phase === 'reading' ? this.lender.status : this.upkeep.status;
  }

  get warnings(): string[] {
    return [...this.edits.warnings, ...(this.updater.index?.warnings ?? [])];
  }

  /** Runs `query` on the workspace as it is now, and again if a file changed under it. */
  query<Result>(query: (corpus: Corpus, totals: () => Totals) => Result | Promise<Result>): Promise<Result> {
    return this.withIndex(({ corpus }) => query(corpus, () => corpus.totals));
  }

  /** Finishes both passes and saves the index. */
  indexFully(): Promise<Totals & { skipped: Skipped[] }> {
    return this.withIndex(async (index) => {
      const { snapshot, skipped } = index;
      await index.parseRest(false, (done, total) => this.upkeep.report('parsing', done, total));
      await this.updater.save();
      this.upkeep.report('ready');
      return { ...snapshot.totals, skipped };
    });
  }

  /** Saves the index as it is, after any update under way. */
  save(): Promise<void> {
    return (this.lender ?? this).updater.save();
  }

  /** Text that an editor holds for a file takes the place of the disk's, until it is set to undefined. */
  setUnsavedText(absolutePath: string, text: string | undefined): void {
    if (text === undefined) this.updater.editorTexts.delete(absolutePath);
    else this.updater.editorTexts.set(absolutePath, text);
    this.noteChange(absolutePath);
  }

  absolutePath(path: string): string | undefined {
    const root = this.updater.roots.find(({ prefix }) => path.startsWith(prefix));
    return root && this.inventory.files.has(path)
      ? join(root.givenFolder, path.slice(root.prefix.length))
      : undefined;
  }

  async close(): Promise<void> {
    this.upkeep.close();
    clearTimeout(this.settleTimer);
    this.watcher?.close();
    await Promise.all([this.updater.close(), this.ownSemantic?.then((it) => it.close())]);
  }

  private get ownSemantic(): Promise<SemanticSearch> | undefined {
    return this.semantic === this.lender?.semantic ? undefined : this.semantic;
  }

  private withIndex<Result>(use: (index: LiveIndex) => Result | Promise<Result>): Promise<Result> {
    return this.edits.read(() => this.withCurrentIndex(use));
  }

  private async withCurrentIndex<Result>(
    use: (index: LiveIndex) => Result | Promise<Result>,
  ): Promise<Result> {
    // The query may read the lender's corpus.
    const outdated = () => this.outdatedCount + (this.lender?.outdatedCount ?? 0);
    for (let attempt = 1; ; attempt++) {
      if (this.watcher) await this.watcher.catchUp();
      else if (performance.now() > this.firstScanEnd) this.updater.changes.note();
      this.firstScanEnd = 0;
      const index = await this.updater.update();
      const outdatedBefore = outdated();
      const result = await use(index);
      restLater();
      if (outdated() === outdatedBefore || attempt === QUERY_ATTEMPTS) return result;
    }
  }

  private noteChange(absolutePath?: string): void {
    this.updater.changes.note(absolutePath);
    if (!this.watcher || this.upkeep.isClosed) return;
    this.settleTimer ??= setTimeout(() => {
      this.settleTimer = undefined;
      void this.updateQuietly();
    }, SETTLE_MS).unref();
  }

  /** A failure is reported as a status, and the next query meets it again. */
  private async updateQuietly(): Promise<void> {
    await this.updater.update().catch(() => undefined);
  }

  private async warmUp(snapshot: Snapshot): Promise<void> {
    await (await import('./prompt/rehearse')).rehearse(this, snapshot, () => this.upkeep.isClosed);
  }
}
