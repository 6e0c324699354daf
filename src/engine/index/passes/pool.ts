import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { assetPath } from '../../base/assets';
import type { Job, JobResults, Reply, WorkerSetup } from './jobs';

export interface PoolOptions {
  script: string;
  size: number;
  /** A job that takes longer has hung, and its worker is ended. */
  deadlineMs: number;
  heapMb: number;
  /** A worker with nothing to do for this long is ended, which returns its grammars' memory. */
  idleMs: number;
}

const DEFAULTS: PoolOptions = {
  script: assetPath('pool-worker.js'),
  size: Math.min(availableParallelism(), 6),
  deadlineMs: 30_000,
  heapMb: 1024,
  idleMs: 10_000,
};

/**
 * Node aborts the whole process when one collection takes a worker more than 16 MB past its limit. A third of
 * this size can survive a collection. It is Node 20's default, and Node 24's is larger.
 */
const YOUNG_HEAP_MB = 48;

/** About what it takes to start a worker and load a grammar, in which time one that is ready parses several files. */
const PATIENCE_MS = 300;

export class PoolClosed extends Error {
  constructor() {
    super('The workspace was closed.');
  }
}

/** The job brought its worker down. Any other error says nothing of the job. */
export class JobFailed extends Error {}

interface Task {
  job: Job;
  /** It waits for a worker that has a parser, rather than have another load one. */
  isPatient: boolean;
  resolve: (result: never) => void;
  reject: (error: Error) => void;
}

interface Slot {
  worker: Worker;
  isReady: boolean;
  hasParser?: boolean;
  task?: Task;
  /** The deadline while there is a task, the idle time otherwise. */
  timer?: NodeJS.Timeout;
}

/** Workers start when there is work. One that dies fails its own job only, and another takes its place. */
export class Pool {
  readonly options: PoolOptions;
  private readonly slots = new Set<Slot>();
  private readonly queue: Task[] = [];
  private isClosed = false;

  constructor(
    private readonly setup: WorkerSetup,
    options: Partial<PoolOptions> = {},
  ) {
    this.options = { ...DEFAULTS, ...options };
  }

  run<J extends Job>(job: J, isPatient = false): Promise<JobResults[J['pass']]> {
    if (this.isClosed) return Promise.reject(new PoolClosed());
    return new Promise((resolve, reject) => {
      const task = { job, isPatient, resolve, reject };
      this.queue.push(task);
      this.dispatch();
      if (isPatient) setTimeout(() => this.losePatience(task), PATIENCE_MS).unref();
    });
  }

  /** Starts the workers ahead of work that is sure to come. */
  warmUp(): void {
    while (!this.isClosed && this.slots.size < this.options.size) this.rest(this.spawn());
  }

  /** Has a worker load a grammar beside the work that is queued. A failure is met again by the parse itself. */
  prepareParser(languageId: string): void {
    if (this.hasParser || this.options.size === 1) return;
    this.run({ pass: 'prepare', languageId }).catch(() => undefined);
  }

  async close(): Promise<void> {
    this.isClosed = true;
    for (const task of this.queue.splice(0)) task.reject(new PoolClosed());
    await Promise.all([...this.slots].map((slot) => this.retire(slot, new PoolClosed())));
  }

  private get hasParser(): boolean {
    return [...this.slots].some(({ hasParser }) => hasParser);
  }

  private losePatience(task: Task): void {
    task.isPatient = false;
    this.dispatch();
  }

  private dispatch(): void {
    for (let at = 0; at < this.queue.length;) {
      const { job, isPatient } = this.queue[at]!;
      const needsParser = job.pass !== 'first';
      const free = [...this.slots].filter(({ task }) => !task);
      const idle = free.find(({ hasParser }) => needsParser && hasParser) ?? free[0];
      if (!idle && this.slots.size >= this.options.size) return;
      if (isPatient && !idle?.hasParser && this.hasParser) {
        at++;
        continue;
      }
      const slot = idle ?? this.spawn();
      slot.task = this.queue.splice(at, 1)[0]!;
      slot.hasParser ||= needsParser;
      clearTimeout(slot.timer);
      slot.timer = setTimeout(() => this.fail(slot, 'it took too long'), this.options.deadlineMs);
      slot.worker.postMessage(slot.task.job);
    }
  }

  private spawn(): Slot {
    const worker = new Worker(this.options.script, {
      workerData: this.setup,
      resourceLimits: {
        maxOldGenerationSizeMb: this.options.heapMb,
        maxYoungGenerationSizeMb: YOUNG_HEAP_MB,
      },
      // The host's flags, such as --inspect or --input-type, are not meant for a worker.
      execArgv: [],
      // Whatever a grammar prints must not reach standard output, which may carry a protocol.
      stdout: true,
    });
    const slot: Slot = { worker, isReady: false };
    worker.on('message', (reply: Reply) => {
      if (reply === 'ready') return void (slot.isReady = true);
      // After an error, a parser's WebAssembly memory cannot be trusted.
      if ('error' in reply) return this.fail(slot, reply.error);
      slot.task?.resolve(reply.result as never);
      this.rest(slot);
      this.dispatch();
    });
    worker.on('error', (error) => this.fail(slot, error.message));
    worker.on('exit', (code) => this.fail(slot, `its worker exited with code ${code}`));
    // The deadline's timer keeps the process alive while there is work.
    worker.unref();
    this.slots.add(slot);
    return slot;
  }

  private rest(slot: Slot): void {
    slot.task = undefined;
    clearTimeout(slot.timer);
    slot.timer = setTimeout(() => void this.retire(slot, new PoolClosed()), this.options.idleMs).unref();
  }

  private fail(slot: Slot, cause: string): void {
    if (!this.slots.has(slot)) return;
    if (slot.isReady) return void this.retire(slot, new JobFailed(cause));
    const error = new Error(`A worker could not start (${cause}). Restart Pith, or install it again.`);
    for (const task of this.queue.splice(0)) task.reject(error);
    void this.retire(slot, error);
  }

  private async retire(slot: Slot, reason: Error): Promise<void> {
    if (!this.slots.delete(slot)) return;
    clearTimeout(slot.timer);
    slot.task?.reject(reason);
    slot.task = undefined;
    this.dispatch();
    await slot.worker.terminate();
  }
}
