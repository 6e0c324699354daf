import { LRUCache } from 'lru-cache';
import { byPath } from '../../base/collections';
import { causeOf, cureOf } from '../../base/errors';
import { readUserSettings } from '../../files/config/config';
import { headOf } from '../../files/git/commits';
import { emptyInventory, type Inventory, type InventoryOptions, takeInventory } from '../../files/inventory';
import type { Skipped } from '../../files/list/listing';
import type { Root } from '../../files/roots';
import { spellingIn } from '../../files/spelling';
import { NO_STAMP } from '../../files/stamp';
import { loadUserLanguages } from '../../languages/user-languages';
import { characterCount } from '../analysis';
import { borrowIndex } from '../cache/borrowed';
import { IndexFile } from '../cache/index-file';
import { type Content, emptyState, type IndexState } from '../index-state';
import { type FileRef, readFile } from '../passes/jobs';
import { ParseQueue } from '../passes/parse-queue';
import { Pool, type PoolOptions } from '../passes/pool';
import { adoptLogs, adoptRecords, isSameCorpus } from './lending';
import { commonestLanguage } from '../passes/run-first-pass';
import { notebookWarnings } from './notebook-warnings';
import { dropUnlisted, refreshFiles, refreshLogs } from './refresh';
import { type Entry, type Snapshot, takeSnapshot } from './snapshot';

interface LiveIndexOptions extends InventoryOptions {
  roots: Root[];
  beforeReading: (roots: Root[]) => Promise<unknown>;
  rebuild?: boolean;
  pool?: Partial<PoolOptions>;
  /** An index of the same roots, whose contents and pool this one uses. The lender alone is saved. */
  lender?: LiveIndex;
  /** Editors' text, by workspace path as the editor spells it. */
  unsaved: ReadonlyMap<string, string>;
  onReading: (done: number, total: number) => void;
  /** A file turned out to differ from the index. */
  onOutdated: (absolutePath: string) => void;
}

const CACHED_CHARACTERS = 2_000_000;
const MAX_WARNINGS = 20;

/** Roles follow these too, though no indexed file has changed. */
const roleInputsOf = ({ roleRules, innerRepositories }: Inventory) =>
  JSON.stringify([roleRules, innerRepositories]);

function lookAround({ roots, ...options }: LiveIndexOptions) {
  const inventory = takeInventory(roots, options);
  // Whoever awaits it meets the failure.
  inventory.catch(() => undefined);
  const heads = roots.map(async (root) => ({
    root,
    head: options.git && (await headOf(options.git, root.folder)),
  }));
  return { inventory, heads };
}

/** Where the second pass has far to go, a query's best files will need a parser. It starts while they are ranked. */
function expectParsing(pool: Pool, { files }: IndexState): void {
  const unparsed: { path: string; size: number }[] = [];
  files.forEach(({ content }, path) => {
    if (content && !content.parsed) unparsed.push({ path, size: characterCount(content.analysis) });
  });
  if (unparsed.length > files.size / 2) pool.prepareParser(commonestLanguage(unparsed));
}

/** The index of one workspace in memory. Its owner decides when to update it, one update at a time. */
export class LiveIndex {
  inventory = emptyInventory();
  snapshot: Snapshot;
  isReading = false;
  private isSnapshotOld = true;
  private isFileOld = false;
  private saveFailure?: string;
  private ofNotebooks?: string[];
  /** Editors' text, by the inventory's paths. */
  private unsaved = new Map<string, string>();
  private readonly parser: ParseQueue;
  private readonly texts = new LRUCache<Content, string>({
    maxSize: CACHED_CHARACTERS,
    sizeCalculation: (text) => text.length + 100,
  });

  static async open(options: LiveIndexOptions): Promise<LiveIndex> {
    await options.beforeReading(options.roots);
    // Git works in processes of its own while this thread loads the index.
    const firstLook = lookAround(options);
    const { languagesFolder } = await readUserSettings();
    const { fingerprint, warnings } = languagesFolder
      ? loadUserLanguages(languagesFolder)
      : { fingerprint: '', warnings: [] };
    const fileFor = (roots: Root[]) => new IndexFile(roots, options.owner, fingerprint);
    const indexFile = fileFor(options.roots);
    if (options.lender)
      return new LiveIndex(options, indexFile, options.lender.pool, emptyState(), [...warnings], firstLook);
    const pool = new Pool({ languagesFolder }, options.pool);
    const state = options.rebuild
      ? undefined
      : ((await indexFile.load()) ?? (await borrowIndex(options.roots, fileFor)));
    if (state) expectParsing(pool, state);
    else pool.warmUp();
    return new LiveIndex(options, indexFile, pool, state ?? emptyState(), [...warnings], firstLook);
  }

  private constructor(
    private readonly options: LiveIndexOptions,
    private readonly indexFile: IndexFile,
    private readonly pool: Pool,
    private readonly state: IndexState,
    private readonly notices: string[],
    private firstLook?: ReturnType<typeof lookAround>,
  ) {
    this.parser = new ParseQueue(pool, {
      fileOf: (entry) => this.fileOf(entry),
      onParsed: () => (this.isFileOld = true),
      onOutdated: (entry) => this.distrust(entry),
      onFailure: (message) => this.warn(message),
    });
    this.snapshot = this.snapshotAfter([]);
  }

  /** What a query is to read. */
  get corpus(): Snapshot {
    const lent = this.options.lender?.snapshot;
    return lent && isSameCorpus(lent, this.snapshot) ? lent : this.snapshot;
  }

  get warnings(): string[] {
    const ofFiles = [
      ...this.inventory.warnings,
      ...(this.ofNotebooks ??= notebookWarnings(this.state)),
    ].slice(0, MAX_WARNINGS);
    return [...ofFiles, ...this.notices, ...(this.saveFailure ? [this.saveFailure] : [])];
  }

  get skipped(): Skipped[] {
    const skipped = [...this.inventory.leftOut].map(([path, reason]) => ({ path, reason }));
    for (const [path, { skipped: reason }] of this.state.files) if (reason) skipped.push({ path, reason });
    return skipped.sort(byPath);
  }

  async rescan(): Promise<void> {
    const { inventory, heads } = this.firstLook ?? lookAround(this.options);
    this.firstLook = undefined;
    if (this.options.lender && adoptLogs(this.state, this.options.lender.state)) this.noteChange();
    const logs = refreshLogs(this.state, this.options.git, heads, () => this.noteChange());
    const scanFiles = async () => {
      const before = roleInputsOf(this.inventory);
      this.inventory = await inventory;
      if (roleInputsOf(this.inventory) !== before) this.isSnapshotOld = true;
      if (dropUnlisted(this.state, this.inventory)) this.noteChange();
      await this.refresh(this.inventory.files);
    };
    // Even after a failure, nothing of this update may run on into the next.
    await Promise.all([scanFiles().finally(() => logs), logs]);
    this.renewSnapshot();
  }

  /** Looks again at files that the inventory holds. */
  async reread(paths: string[]): Promise<void> {
    await this.refresh(paths.map((path) => [path, this.inventory.files.get(path)!]));
    this.renewSnapshot();
  }

  /** Runs the second pass. In the background it leaves a worker free for saves and queries. */
  async parseRest(isBackground: boolean, onProgress: (done: number, total: number) => void): Promise<void> {
    const lent = isBackground ? this.options.lender?.state.files : undefined;
    const entries = this.snapshot.files.filter(
      ({ path, content }) => !content.parsed && lent?.get(path)?.content !== content,
    );
    const lanes = Math.max(1, this.pool.options.size - Number(isBackground));
    await this.parser.parseAll(entries, lanes, (done) => onProgress(done, entries.length));
  }

  /** A failure costs only time at the next start, so it is a warning. */
  async save(): Promise<void> {
    if (!this.isFileOld || this.options.lender) return;
    this.isFileOld = false;
    try {
      await this.indexFile.save(this.state);
      this.saveFailure = undefined;
    } catch (error) {
      this.saveFailure = `The index could not be saved, so the next start will read the files again (${causeOf(error)}). ${cureOf(error)}, or set PITH_HOME to a folder that you can write to.`;
    }
  }

  async stopWorkers(): Promise<void> {
    if (!this.options.lender) await this.pool.close();
  }

  private async refresh(files: Map<string, string> | [string, string][]): Promise<void> {
    const { lender } = this.options;
    if (lender) {
      const saved = Array.from(files, ([path]) => path).filter((path) => !lender.unsaved.has(path));
      if (adoptRecords(this.state, lender.state, saved)) this.noteChange();
    }
    this.unsaved = new Map(
      Array.from(this.options.unsaved, ([path, text]) => [spellingIn(this.inventory.files, path), text]),
    );
    await refreshFiles(this.state, files, {
      pool: this.pool,
      unsaved: this.unsaved,
      onChange: () => this.noteChange(),
      onFailure: (message) => this.warn(message),
      onProgress: (done, total) => {
        this.isReading = true;
        this.options.onReading(done, total);
      },
    }).finally(() => (this.isReading = false));
  }

  private noteChange(): void {
    this.isSnapshotOld = this.isFileOld = true;
    this.ofNotebooks = undefined;
  }

  private renewSnapshot(): void {
    if (this.isSnapshotOld) {
      const lent = this.options.lender?.snapshot.files ?? [];
      const fitting = lent.filter(({ path, content }) => this.state.files.get(path)?.content === content);
      this.snapshot = this.snapshotAfter([...this.snapshot.files, ...fitting]);
    }
    this.isSnapshotOld = false;
  }

  private snapshotAfter(earlier: Entry[]): Snapshot {
    return takeSnapshot(this.state, this.inventory, earlier, {
      read: (entry) => this.read(entry),
      parse: (entry) => this.parser.parse(entry),
    });
  }

  private fileOf({ path, absolutePath, content }: Entry): FileRef {
    return { absolutePath, key: content.key, unsavedText: this.unsaved.get(path) };
  }

  private async read(entry: Entry): Promise<string | undefined> {
    const cached = this.texts.get(entry.content);
    if (cached !== undefined) return cached;
    const source = await readFile(this.fileOf(entry));
    if ('skipped' in source || source.key !== entry.content.key) return void this.distrust(entry);
    this.texts.set(entry.content, source.text);
    return source.text;
  }

  /** The next update reads the file even if its stamp is the same, as it can be after a write through a mapping. */
  private distrust({ path, absolutePath }: Entry): void {
    const record = this.state.files.get(path);
    if (record) record.stamp = NO_STAMP;
    this.isSnapshotOld = true;
    this.options.onOutdated(absolutePath);
  }

  private warn(message: string): void {
    if (this.notices.length < MAX_WARNINGS) this.notices.push(message);
  }
}
