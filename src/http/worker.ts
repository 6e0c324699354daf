/** A thread that holds one workspace and answers requests about it. */
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { createMcpHandler } from '@modelcontextprotocol/server';
import { createServer } from '../mcp/server';
import { type IndexStatus, readArchivesAsFiles } from '../operations';
import type { TermIndex } from '../operations/serving';
import { Worktrees } from '../operations/worktrees';
import { failureOf } from './failure';
import type { FromThread, Head, Job, ThreadOptions, ToThread } from './messages';
import { answerRest } from './rest';

readArchivesAsFiles();

const {
  roots,
  sharedId,
  owner,
  semantic,
  profile,
  readOnly,
  worktrees: readsOthers = false,
} = workerData as ThreadOptions;
const server = parentPort!;
let isWarm = false;
let termIndex: TermIndex | undefined;
const termIndexes = {
  latest: () => termIndex,
  offer: (built: TermIndex) => server.postMessage({ termIndex: built } satisfies FromThread),
};

const worktrees = new Worktrees(
  { roots, sharedId, owner, semantic, watch: true, trusted: !readOnly, onStatus, termIndexes },
  readsOthers,
);
const workspace = worktrees.served;

function onStatus({ phase }: IndexStatus): void {
  if (phase !== 'ready' || isWarm) return;
  isWarm = true;
  // Saved now, so that the next thread starts from the cache.
  workspace.indexFully().then(
    () => server.postMessage('warm' satisfies FromThread),
    () => (isWarm = false),
  );
}

// A subscription would tie a client to this replica, and Pith's lists never change.
const mcp = createMcpHandler(() => createServer(worktrees, { profile, readOnly }), { maxSubscriptions: 0 });

server.on('message', (message: ToThread) => {
  if (message === 'close') return void worktrees.close().finally(() => process.exit());
  if ('termIndex' in message) return void (termIndex = message.termIndex);
  const { job, port } = message;
  void answer(job, port)
    .catch((error: unknown) => port.postMessage(failureOf(error)))
    .finally(() => port.close());
});

async function answer(job: Job, port: MessagePort): Promise<void> {
  if (job.kind === 'rest') return port.postMessage(await answerRest(worktrees, job, readOnly));

  const cancel = new AbortController();
  // A port reports its closing only while it listens for messages.
  port.on('message', () => undefined).once('close', () => cancel.abort());
  const { url, headers, body } = job;
  const response = await mcp.fetch(
    new Request(url, { method: 'POST', headers, body, signal: cancel.signal }),
  );
  const isStream = response.headers.get('content-type')?.startsWith('text/event-stream');
  const head: Head = {
    status: response.status,
    headers: {},
    body: isStream ? '' : await response.text(),
    isStream,
  };
  response.headers.forEach((value, name) => (head.headers[name] = value));
  port.postMessage(head);
  if (!isStream) return;
  const forward = new WritableStream<Uint8Array>({ write: (chunk) => port.postMessage(chunk) });
  // It fails only when the client has gone.
  await response.body?.pipeTo(forward, { signal: cancel.signal }).catch(() => undefined);
}
