import type { IndexState, SemanticState } from '../../protocol';
import { createSignal } from '../signal';
import type { AnswerProgress, EngineOptions, HostApi } from './api';
import { type EngineThread, startThread } from './thread';

/** A worker that dies this often within the window is left stopped: restarting it would only burn a core. */
const MAX_DEATHS = 3;
const DEATH_WINDOW_MS = 5 * 60_000;

const NOTHING_INDEXED = { done: 0, total: 0, files: 0 };

/** Keeps one engine worker running for the open folders, and replaces it when it dies. */
export class EngineSupervisor {
  readonly started = createSignal<EngineThread['api']>();
  readonly statusChanged = createSignal<IndexState>();
  readonly semanticChanged = createSignal<SemanticState>();
  readonly answered = createSignal<AnswerProgress>();
  readonly died = createSignal<{ cause: Error; restarting: boolean }>();

  status: IndexState = { phase: 'no-folder', ...NOTHING_INDEXED };
  private thread?: EngineThread;
  private deathTimes: number[] = [];

  constructor(
    private readonly script: string,
    private readonly readOptions: () => EngineOptions,
    private readonly readSelection: HostApi['readSelection'] = () => Promise.resolve(undefined),
  ) {}

  /** Starts a worker with the current options, in place of any that is running. */
  start(more: Pick<EngineOptions, 'rebuild'> = {}): void {
    void this.stop();
    const options = { ...this.readOptions(), ...more };
    if (options.roots.length === 0) return this.setStatus({ phase: 'no-folder', ...NOTHING_INDEXED });

    this.thread = startThread(this.script, options, {
      reportStatus: (status) => this.setStatus(status),
      reportSemantic: (status) => this.semanticChanged.emit(status),
      reportAnswer: (progress) => this.answered.emit(progress),
      readSelection: this.readSelection,
      reportDeath: (cause) => this.recoverFrom(cause),
    });
    this.setStatus({ phase: 'reading', ...NOTHING_INDEXED });
    this.semanticChanged.emit({ phase: options.semantic ? 'loading' : 'off', done: 0, total: 0 });
    this.started.emit(this.thread.api);
  }

  async stop(): Promise<void> {
    const { thread } = this;
    this.thread = undefined;
    await thread?.stop();
  }

  /** Calls the running worker. If that one is replaced meanwhile, its successor answers instead. */
  async call<T>(request: (api: EngineThread['api']) => Promise<T>): Promise<T> {
    for (;;) {
      const { thread } = this;
      if (!thread) throw new Error(this.status.message ?? 'The engine is not running.');
      try {
        const response = await request(thread.api);
        if (thread === this.thread) return response;
      } catch (error) {
        if (thread === this.thread) throw error;
      }
    }
  }

  /** For a call that costs money, and so is not made again. */
  callOnce<T>(request: (api: EngineThread['api']) => Promise<T>): Promise<T> {
    return this.thread ? request(this.thread.api) : Promise.reject(new Error('The engine is not running.'));
  }

  private recoverFrom(cause: Error): void {
    this.thread = undefined;
    const now = Date.now();
    this.deathTimes = [...this.deathTimes.filter((time) => now - time < DEATH_WINDOW_MS), now];

    const restarting = this.deathTimes.length < MAX_DEATHS;
    this.died.emit({ cause, restarting });
    if (restarting) return this.start();

    const message = `Pith's engine keeps stopping (${cause.message}). The Pith output channel has the details.`;
    this.setStatus({ phase: 'failed', ...NOTHING_INDEXED, message });
  }

  private setStatus(status: IndexState): void {
    this.status = status;
    this.statusChanged.emit(status);
  }
}
