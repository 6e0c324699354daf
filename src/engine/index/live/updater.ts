import { messageOf } from '../../base/errors';
import { type InventoryOptions, isInLeftOutFolder } from '../../files/inventory';
import { resolveRoots, type Root, workspacePaths } from '../../files/roots';
import { PendingChanges } from '../../files/watch/pending-changes';
import type { Watcher } from '../../files/watch/watcher';
import { PoolClosed, type PoolOptions } from '../passes/pool';
import { LiveIndex } from './live-index';

interface UpdaterOptions extends InventoryOptions {
  folders: string[];
  beforeReading: (roots: Root[]) => Promise<unknown>;
  rebuild?: boolean;
  pool?: Partial<PoolOptions>;
  watcher?: Watcher;
  /** It is updated first, so that a file is read once. */
  lender?: Updater;
  onReading: (done: number, total: number) => void;
  onOutdated: (absolutePath: string) => void;
  onUpdated: (index: LiveIndex) => void;
  onFailure: (message: string) => void;
}

/** Opens an index and applies changes to it. Updates, saves and the closing take turns. */
export class Updater {
  index?: LiveIndex;
  private resolvedRoots?: Root[];
  readonly changes = new PendingChanges();
  /** Editors' text, by absolute path. */
  readonly editorTexts = new Map<string, string>();
  /** The same by workspace path, as of the last update. */
  private readonly unsaved = new Map<string, string>();
  private turns: Promise<unknown> = Promise.resolve();
  private isClosed = false;

  constructor(private readonly options: UpdaterOptions) {}

  get roots(): Root[] {
    return (this.resolvedRoots ??= resolveRoots(this.options.folders));
  }

  /** The index, with every change that has been noted so far. */
  update(): Promise<LiveIndex> {
    return this.inTurn(() =>
      this.applyChanges().catch((error: unknown) => {
        this.changes.note();
        // The mending of a bad config must be noticed too.
        for (const { folder } of this.resolvedRoots ?? []) this.options.watcher?.watchFolder(folder);
        this.options.onFailure(messageOf(error));
        throw error;
      }),
    );
  }

  /** In turn, since an update under way may have listed the files too early. */
  rescanNext(): void {
    void this.inTurn(() => Promise.resolve(this.changes.note()));
  }

  async save(): Promise<void> {
    await this.inTurn(async () => this.index?.save());
  }

  async close(): Promise<void> {
    this.isClosed = true;
    // Out of turn, to cut short an update under way. In turn, for an index that was still being opened.
    await Promise.all([this.index?.stopWorkers(), this.inTurn(async () => this.index?.stopWorkers())]);
    await this.save();
  }

  private inTurn<Result>(step: () => Promise<Result>): Promise<Result> {
    const result = this.turns.then(step);
    this.turns = result.catch(() => undefined);
    return result;
  }

  private async applyChanges(): Promise<LiveIndex> {
    // If its failure concerns this index too, the update meets it again.
    await this.options.lender?.update().catch(() => undefined);
    if (!this.isClosed) this.index ??= await this.open();
    const index = this.index;
    if (!index || this.isClosed) throw new PoolClosed();

    this.unsaved.clear();
    for (const [absolutePath, text] of this.editorTexts) {
      for (const path of workspacePaths(this.roots, absolutePath)) this.unsaved.set(path, text);
    }
    const paths = this.changes.take(this.roots, index.inventory);
    if (paths === 'all') {
      await index.rescan();
      await this.watch(index);
    } else await index.reread(paths);
    this.options.onUpdated(index);
    return index;
  }

  private open(): Promise<LiveIndex> {
    const { roots } = this;
    this.options.onReading(0, 0);
    return LiveIndex.open({
      ...this.options,
      roots,
      unsaved: this.unsaved,
      lender: this.options.lender?.index,
    });
  }

  private async watch({ inventory }: LiveIndex): Promise<void> {
    const isWanted = (folder: string) =>
      workspacePaths(this.roots, folder).some((path) => !isInLeftOutFolder(inventory, `${path}/`));
    const folders = this.roots.map(({ folder }) => folder);
    await this.options.watcher?.follow(folders, isWanted, inventory.ruleFiles);
  }
}
