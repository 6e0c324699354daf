import { MessageChannel, type MessagePort, Worker } from 'node:worker_threads';
import { assetPath, type TermIndex } from '../operations/serving';
import { refuse, responseOf } from './failure';
import type { FromThread, Head, Job, ThreadOptions, ToThread } from './messages';

const CLOSE_DEADLINE_MS = 10_000;
/** With this room a search's objects die young, which saves about a tenth of its processor time. */
const RESOURCE_LIMITS = { maxYoungGenerationSizeMb: 192 };

/** The server's side of worker.ts. It closes itself after `idleMs` without a request. */
export class Thread {
  openRequests = 0;
  isWarm = false;
  isOpen = true;
  readonly exited: Promise<unknown>;
  private readonly worker: Worker;
  private readonly idleTimer: NodeJS.Timeout;

  constructor(options: ThreadOptions, idleMs: number, onTermIndex: (built: TermIndex) => void) {
    this.worker = new Worker(assetPath('serve-worker.js'), {
      workerData: options,
      resourceLimits: RESOURCE_LIMITS,
    })
      .on('message', (message: FromThread) => {
        if (message === 'warm') this.isWarm = true;
        else onTermIndex(message.termIndex);
      })
      .on('error', (error) =>
        console.error(`pith: the thread for ${options.roots.join(', ')} failed:`, error),
      );
    this.exited = new Promise((resolve) => this.worker.once('exit', resolve)).then(
      () => (this.isOpen = false),
    );
    this.idleTimer = setTimeout(() => this.openRequests === 0 && void this.close(), idleMs).unref();
  }

  ask(job: Job, signal: AbortSignal): Promise<Response> {
    const { port1: port, port2: theirs } = new MessageChannel();
    this.openRequests++;
    this.worker.postMessage({ job, port: theirs } satisfies ToThread, [theirs]);
    // An operation over REST runs to its end, and counts as open until then.
    if (job.kind === 'mcp') signal.addEventListener('abort', () => port.close());
    return new Promise((resolve) => {
      port.once('message', (head: Head) =>
        resolve(head.isStream ? new Response(streamFrom(port), head) : responseOf(head)),
      );
      port.once('close', () => {
        this.openRequests--;
        this.idleTimer.refresh();
        resolve(refuse(503, 'stopped', 'The workspace stopped before it answered. Try again.'));
      });
    });
  }

  hand(termIndex: TermIndex): void {
    this.worker.postMessage({ termIndex } satisfies ToThread);
  }

  /** Lets the thread save its index first. */
  async close(): Promise<void> {
    if (this.isOpen) this.worker.postMessage('close' satisfies ToThread);
    this.isOpen = false;
    const deadline = setTimeout(() => void this.worker.terminate(), CLOSE_DEADLINE_MS);
    await this.exited;
    clearTimeout(deadline);
  }
}

function streamFrom(port: MessagePort): ReadableStream<Uint8Array> {
  let isCancelled = false;
  return new ReadableStream({
    start(stream) {
      port.on('message', (chunk: Uint8Array) => isCancelled || stream.enqueue(chunk));
      port.once('close', () => isCancelled || stream.close());
    },
    cancel() {
      isCancelled = true;
      port.close();
    },
  });
}
