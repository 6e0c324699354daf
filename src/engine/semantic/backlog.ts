import { best } from '../base/collections';
import type { Corpus, IndexedFile } from '../index/corpus';
import { layoutOf } from '../index/layout';
import { isEmbedded } from './chunk-texts';
import type { VectorStore } from './vector-store';

/** A few seconds' work. */
const FEW_CHUNKS = 200;
const CHUNKS_AN_EDIT = 3;
const MAX_WANTED = 60;

/** The files that are still to be embedded: those that recent queries ranked first, and then the most central. */
export class Backlog {
  corpus?: Corpus;
  total = 0;
  private waiting = new Map<string, IndexedFile>();
  private readonly taken = new Set<IndexedFile>();
  private readonly refused = new WeakSet<IndexedFile>();
  private wanted: string[] = [];
  private centrality?: Map<string, number>;

  constructor(private readonly store: VectorStore) {}

  get done(): number {
    return this.total - this.waiting.size;
  }

  get isEmpty(): boolean {
    return this.waiting.size === 0;
  }

  /** As after an edit, or in a small workspace. */
  get isShort(): boolean {
    let chunks = 0;
    for (const file of this.waiting.values()) {
      chunks += this.store.latest(file) ? CHUNKS_AN_EDIT : layoutOf(file.analysis).chunks.length;
      if (chunks > FEW_CHUNKS) return false;
    }
    return true;
  }

  update(corpus: Corpus): void {
    const files = corpus.files.filter((file) => isEmbedded(file) && !this.refused.has(file));
    const missing = files.filter((file) => !this.store.has(file));
    // A file that is new since the ordering is what the user is working on.
    const ordered = best(missing, Infinity, ({ path }) => this.centrality?.get(path) ?? 1);
    this.waiting = new Map(ordered.map((file) => [file.path, file]));
    this.corpus = corpus;
    this.total = files.length;
  }

  /** It takes the import graph, so it is done once, and only for a long backlog. */
  async putCentralFirst(): Promise<void> {
    if (this.centrality) return;
    const { centralityOf } = await import('../graph/centrality');
    this.centrality = new Map(
      [...(await centralityOf(this.corpus!))].map(([{ path }, rank]) => [path, rank]),
    );
    this.update(this.corpus!);
  }

  want(files: IndexedFile[]): void {
    const paths = files.map(({ path }) => path).filter((path) => this.waiting.has(path));
    this.wanted = [...new Set([...paths, ...this.wanted])].slice(0, MAX_WANTED);
  }

  take(): IndexedFile | undefined {
    for (const paths of [this.wanted, this.waiting.keys()]) {
      for (const path of paths) {
        const file = this.waiting.get(path);
        if (!file || this.taken.has(file)) continue;
        this.taken.add(file);
        return file;
      }
    }
    return undefined;
  }

  giveUp(file: IndexedFile): void {
    this.refused.add(file);
    if (this.waiting.get(file.path) === file) this.total--;
  }

  finish(file: IndexedFile): void {
    this.taken.delete(file);
    if (this.waiting.get(file.path) === file) this.waiting.delete(file.path);
  }
}
