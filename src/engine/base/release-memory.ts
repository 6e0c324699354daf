const REST_MS = 12_000;
/** People and their agents pause for minutes between two questions. */
const AT_WORK_MS = 300_000;

const caches: { clear(): void }[] = [];
let restTimer: NodeJS.Timeout | undefined;
let workTimer: NodeJS.Timeout | undefined;
let isWatched = false;

/** Releases this thread's memory after an idle while, unless someone is likely to ask again. */
export function restLater(): void {
  clearTimeout(restTimer);
  restTimer = setTimeout(() => void (isWatched || workTimer || releaseMemory()), REST_MS).unref();
}

export function noteClientAtWork(): void {
  clearTimeout(workTimer);
  workTimer = setTimeout(() => {
    workTimer = undefined;
    restLater();
  }, AT_WORK_MS).unref();
}

export function notePanelVisible(isVisible: boolean): void {
  isWatched = isVisible;
  restLater();
}

/** For a cache that serves a run of queries, and is not worth its memory between two runs. */
export function emptiedAtRest<Cache extends { clear(): void }>(cache: Cache): Cache {
  caches.push(cache);
  return cache;
}

/** Collects garbage and hands the space back to the system, which V8 may put off for minutes in an idle thread. */
export async function releaseMemory(): Promise<void> {
  for (const cache of caches) cache.clear();
  try {
    // A session within the thread opens no port, and unlike --expose-gc changes nothing for the host.
    const session = new (await import('node:inspector/promises')).Session();
    session.connect();
    await session.post('HeapProfiler.collectGarbage').finally(() => setImmediate(() => session.disconnect()));
  } catch {
    // Node can be built without the inspector.
  }
}
