const caches: { clear(): void }[] = [];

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
