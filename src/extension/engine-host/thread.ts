import { setTimeout as delay } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { type BirpcReturn, createBirpc } from 'birpc';
import type { EngineApi, EngineOptions, HostApi } from './api';

/** How long a worker gets to save its index. VS Code gives a deactivating extension five seconds. */
const CLOSE_GRACE_MS = 3000;

export interface EngineThread {
  api: BirpcReturn<EngineApi, HostApi>;
  stop(): Promise<void>;
}

/** Starts one worker. Once it is stopped, it reports neither its status nor its death. */
export function startThread(
  script: string,
  options: EngineOptions,
  host: HostApi & { reportDeath(cause: Error): void },
): EngineThread {
  // The engine prints nothing, and joining its output to the host's would take half of the activation.
  const worker = new Worker(script, { workerData: options, name: 'Pith engine', stdout: true, stderr: true });
  let stopped = false;
  let fatalError: Error | undefined;

  const api = createBirpc<EngineApi, HostApi>(
    {
      reportStatus(status) {
        if (!stopped) host.reportStatus(status);
      },
      reportAnswer: (progress) => host.reportAnswer(progress),
      readSelection: () => host.readSelection(),
      reportSemantic(status) {
        if (!stopped) host.reportSemantic(status);
      },
    },
    {
      post: (message) => worker.postMessage(message),
      on: (receive) => worker.on('message', receive),
      // A query waits for the first pass, however large the workspace is.
      timeout: -1,
    },
  );

  worker.on('error', (error) => (fatalError = error));
  worker.on('exit', (code) => {
    if (!stopped) host.reportDeath(fatalError ?? new Error(`exit code ${code}`));
    // Its last status may still be on its way.
    stopped = true;
    api.$close();
  });

  return {
    api,
    async stop() {
      stopped = true;
      // The index is only a cache: if it cannot be saved now, the next start rebuilds it.
      const closed = api.close().catch(() => undefined);
      await Promise.race([closed, delay(CLOSE_GRACE_MS, undefined, { ref: false })]);
      await worker.terminate();
    },
  };
}
