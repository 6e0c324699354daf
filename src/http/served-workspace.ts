import type { TermIndex } from '../operations/serving';
import { MAX_OPEN_REQUESTS } from './defaults';
import { refuse } from './failure';
import type { Job, ThreadOptions } from './messages';
import { Thread } from './thread';

export interface Capacity {
  threads: number;
  idleMs: number;
}

/**
 * A workspace has threads of its own: none until it is used, and more while all are busy. So one workspace cannot see
 * or stall another, a search never holds up /health, and all of an idle one's memory is returned.
 */
export class ServedWorkspace {
  private readonly started = new Set<Thread>();
  private termIndex?: TermIndex;

  constructor(
    readonly options: ThreadOptions,
    private readonly capacity: Capacity,
  ) {}

  get threads(): Thread[] {
    return [...this.started].filter(({ isOpen }) => isOpen);
  }

  get openRequests(): number {
    return this.threads.reduce((count, { openRequests }) => count + openRequests, 0);
  }

  async ask(job: Job, signal: AbortSignal): Promise<Response> {
    if (this.openRequests < MAX_OPEN_REQUESTS) return this.chooseThread().ask(job, signal);
    const message = `${MAX_OPEN_REQUESTS} requests are waiting for this workspace. Try again shortly, or add a replica.`;
    return refuse(503, 'busy', message, { 'retry-after': '1' });
  }

  async close(): Promise<void> {
    await Promise.all([...this.started].map((thread) => thread.close()));
  }

  private chooseThread(): Thread {
    const { threads } = this;
    const warm = threads.filter(({ isWarm }) => isWarm);
    if (warm.length === 0) return threads[0] ?? this.startThread();
    // A tie goes to the oldest, so that the others fall idle when the load does.
    const freest = warm.reduce((best, thread) => (thread.openRequests < best.openRequests ? thread : best));
    const mayGrow = warm.length === threads.length && threads.length < this.capacity.threads;
    if (freest.openRequests > 0 && mayGrow) this.startThread();
    return freest;
  }

  private startThread(): Thread {
    const thread = new Thread(this.options, this.capacity.idleMs, (built) => {
      this.termIndex = built;
      for (const it of this.threads) it.hand(built);
    });
    if (this.termIndex) thread.hand(this.termIndex);
    this.started.add(thread);
    void thread.exited.then(() => {
      this.started.delete(thread);
      if (this.started.size === 0) this.termIndex = undefined;
    });
    return thread;
  }
}
