import { EventEmitter, once } from 'node:events';
import { availableParallelism } from 'node:os';
import { LRUCache } from 'lru-cache';
import { messageOf } from '../base/errors';
import { readUserSettings } from '../files/config/config';
import type { Root } from '../files/roots';
import type { Corpus } from '../index/corpus';
import { Reporter } from '../index/live/status';
import { matchFiles } from '../ranking/matching';
import { type Ranking, rankMatches, type RankOptions } from '../ranking/rank';
import type { Query } from '../task/query';
import { redact } from '../text/redacted-text';
import { queryTextOf } from './chunk-texts';
import { compareWith } from './compare';
import { openEmbedder } from './embedder';
import { EmbeddingJob } from './embedding-job';
import { TextsRefused } from './endpoint';
import { noteFailure } from './last-failure';
import { openReranker, type Reranker } from './reranker';
import type { SemanticSettings } from './settings';
import type { SemanticOutcome, SemanticStatus } from './status';
import { VectorStore } from './vector-store';
import { dot } from './vectors';

interface SemanticOptions {
  roots: () => Root[];
  /** Embeds in the background, and a query takes what there is. Otherwise a query waits for the model to load. */
  isLive: boolean;
  onStatus?: (status: SemanticStatus) => void;
}

/** A loaded model answers in about 20 ms. This is for a server that is slow, or a machine that is. */
const QUERY_DEADLINE_MS = 1500;
const MAX_COMPARED = 2000;
const CATCH_UP_MS = 8000;
const SETTLE_MS = 500;
const RETRY_MS = 60_000;
const MAX_LANES = 4;
const WANTED_A_QUERY = 15;

/** Adds embeddings to a workspace's ranking. Whatever goes wrong here is a status, and ranking goes on by words. */
export class SemanticSearch {
  private readonly reporter: Reporter<SemanticStatus>;
  private readonly events = new EventEmitter();
  private readonly queries = new LRUCache<string, Promise<Float32Array | undefined>>({ max: 200 });
  /** Ends the threads and requests of one try at running the models. */
  private attempt = new AbortController();
  private opening: Promise<void>;
  private settings?: SemanticSettings;
  private job?: EmbeddingJob;
  private reranker?: Reranker;
  private rerankerFailure?: string;
  private corpus?: Corpus;
  private failedAt?: number;
  private isPaused = false;
  private isClosed = false;
  private timer?: NodeJS.Timeout;

  constructor(private readonly options: SemanticOptions) {
    this.reporter = new Reporter<SemanticStatus>({ phase: 'loading', done: 0, total: 0 }, options.onStatus);
    this.opening = this.open();
  }

  get status(): SemanticStatus {
    return this.reporter.latest;
  }

  follow(corpus: Corpus): void {
    this.corpus = corpus;
    if (!this.options.isLive || this.isClosed) return;
    // Typing makes a new corpus at every pause.
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.embed(corpus, 1), SETTLE_MS).unref();
  }

  setPaused(isPaused: boolean): void {
    this.isPaused = isPaused;
    if (isPaused) void this.job?.pause();
    else this.events.emit('resume');
    this.reportProgress();
  }

  /** Waits for the models, and not for the vectors. */
  async load(corpus: Corpus): Promise<SemanticStatus> {
    await this.opening;
    this.job?.follow(corpus);
    this.reportProgress();
    return this.status;
  }

  async embedAll(corpus: Corpus): Promise<SemanticStatus> {
    await this.load(corpus);
    await this.embed(corpus, this.options.isLive ? 1 : Math.min(MAX_LANES, availableParallelism()));
    return this.status;
  }

  async rank(
    corpus: Corpus,
    query: Query,
    options: RankOptions,
  ): Promise<{ ranking: Ranking; semantic: SemanticOutcome }> {
    const isRetryDue = this.failedAt !== undefined && performance.now() - this.failedAt > RETRY_MS;
    if (isRetryDue) this.opening = this.open();
    if (!this.options.isLive) await this.catchUp(corpus);

    const { job, reranker } = this;
    const embedding = job && this.embedQuery(job, await queryTextOf(query));
    // Lets the request go out, so that the model's thread works while this one searches.
    await new Promise(setImmediate);
    const found = matchFiles(corpus, query);
    const vector = await this.inTime(embedding);
    const meaning =
      job && vector && compareWith(vector, job.embedder.baseline, (file) => job.store.latest(file));
    const fused = rankMatches(found, { ...options, meaning });
    const reranking = reranker?.(fused).catch((error: unknown) => this.dropReranker(error));
    const ranking = (await this.inTime(reranking)) ?? fused;

    job?.follow(this.corpus ?? corpus);
    job?.backlog.want(ranking.files.slice(0, WANTED_A_QUERY).map(({ file }) => file));
    return { ranking, semantic: { ...(this.progress() ?? this.status), isUsed: meaning !== undefined } };
  }

  /** Of the start of each text, which is all that a model reads. It waits for the model. */
  async similarity(a: string, b: string): Promise<number | undefined> {
    await this.opening;
    const { job } = this;
    if (!job) return undefined;
    const texts = await Promise.all(
      [a, b].map(async (text) => (await redact(text.slice(0, MAX_COMPARED))).text.trim()),
    );
    const [first, second] = await Promise.all(texts.map(async (text) => this.embedQuery(job, text)));
    return first && second && dot(first, second);
  }

  async close(): Promise<void> {
    clearTimeout(this.timer);
    this.isClosed = true;
    this.attempt.abort();
    await this.opening;
    await this.job?.close();
  }

  private async open(): Promise<void> {
    const { signal } = (this.attempt = new AbortController());
    this.failedAt = undefined;
    this.report({ phase: 'loading', done: 0, total: 0 });
    const download = {
      signal,
      onProgress: (done: number, total: number) =>
        this.report({ phase: done < total ? 'downloading' : 'loading', done, total }),
    };
    try {
      const settings = (this.settings = (await readUserSettings()).semantic ?? {});
      const embedder = await openEmbedder(settings, download);
      if (settings.reranker)
        this.reranker = await openReranker(settings.reranker, download).catch((error: unknown) =>
          this.dropReranker(error),
        );
      await noteFailure(settings, this.rerankerFailure);
      const store = new VectorStore(this.options.roots(), embedder.fingerprint);
      await store.load();
      this.job = new EmbeddingJob(embedder, store, {
        signal,
        whenAllowed: () => this.whenAllowed(signal),
        onProgress: () => this.reportProgress(),
      });
      if (this.corpus && this.options.isLive) void this.embed(this.corpus, 1);
    } catch (error) {
      await this.fail(error);
    }
  }

  private async whenAllowed(signal: AbortSignal): Promise<void> {
    signal.throwIfAborted();
    while (this.isPaused) await once(this.events, 'resume', { signal });
  }

  /** For a command that ends with its answer there is no later, so it does what is quickly done. */
  private async catchUp(corpus: Corpus): Promise<void> {
    await this.load(corpus);
    if (this.job?.backlog.isShort) await this.embed(corpus, 1, performance.now() + CATCH_UP_MS);
  }

  private async embed(corpus: Corpus, lanes: number, deadline?: number): Promise<void> {
    const { job } = this;
    if (!job) return;
    job.follow(corpus);
    try {
      await job.run(lanes, this.options.isLive, deadline);
    } catch (error) {
      // The job of an earlier try has been given up already.
      if (job === this.job) await this.fail(error);
      return;
    }
    this.reportProgress();
  }

  private embedQuery(job: EmbeddingJob, text: string): Promise<Float32Array | undefined> | undefined {
    if (text === '') return undefined;
    const known = this.queries.get(text);
    if (known) return known;
    const vector = job.embedder.query(text).catch(async (error: unknown) => {
      if (job === this.job && !(error instanceof TextsRefused)) await this.fail(error);
      return undefined;
    });
    this.queries.set(text, vector);
    return vector;
  }

  private inTime<Result>(work?: Promise<Result>): Promise<Result | undefined> | undefined {
    if (!work || !this.options.isLive) return work;
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, QUERY_DEADLINE_MS, undefined);
      void work.then(resolve).finally(() => clearTimeout(timer));
    });
  }

  private dropReranker(error: unknown): undefined {
    this.rerankerFailure = `Results are not reranked: ${messageOf(error)}`;
    this.reranker = undefined;
  }

  private async fail(error: unknown): Promise<void> {
    if (this.isClosed) return;
    this.attempt.abort();
    const { job } = this;
    this.job = this.reranker = this.rerankerFailure = undefined;
    this.queries.clear();
    this.failedAt = performance.now();
    this.report({ phase: 'failed', done: 0, total: 0, message: messageOf(error) });
    await Promise.all([noteFailure(this.settings, messageOf(error)), job?.close()]);
  }

  private progress(): SemanticStatus | undefined {
    if (!this.job?.backlog.corpus) return undefined;
    const { done, total, isEmpty } = this.job.backlog;
    const phase = isEmpty ? 'ready' : this.isPaused ? 'paused' : 'embedding';
    return { phase, done, total, message: this.job.warning ?? this.rerankerFailure };
  }

  private reportProgress(): void {
    const progress = this.progress();
    if (progress) this.report(progress);
  }

  private report(status: SemanticStatus): void {
    if (!this.isClosed) this.reporter.report(status);
  }
}
