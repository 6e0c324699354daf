import { Worker } from 'node:worker_threads';
import { createBirpc } from 'birpc';
import { assetPath } from '../base/assets';
import { messageOf } from '../base/errors';
import { type ModelFiles, noteLoad } from './model-files';
import type { ModelApi } from './model-worker';

const DEADLINE_MS = 120_000;

/** Runs a call in the model's thread. */
type ModelThread = <Result>(call: (api: ModelApi) => Promise<Result>) => Promise<Result>;

/** Loads a model in a thread of its own, which ends with `signal`. */
export async function startModel(
  model: string,
  files: ModelFiles,
  kind: Parameters<ModelApi['load']>[1],
  signal: AbortSignal,
): Promise<ModelThread> {
  signal.throwIfAborted();
  const worker = new Worker(assetPath('model-worker.js'), { execArgv: [], stdout: true, stderr: true });
  const api = createBirpc<ModelApi>(
    {},
    {
      post: (message) => worker.postMessage(message),
      on: (receive) => worker.on('message', receive),
      timeout: DEADLINE_MS,
    },
  );
  const stop = () => void worker.terminate();
  signal.addEventListener('abort', stop);
  worker.on('error', (error) => api.$close(error));
  worker.on('exit', () => {
    signal.removeEventListener('abort', stop);
    api.$close(new Error('its thread has ended'));
  });
  worker.unref();

  let calls = 0;
  const thread: ModelThread = async (call) => {
    // Only a call under way keeps the process alive.
    if (calls++ === 0) worker.ref();
    try {
      return await call(api);
    } catch (error) {
      throw new Error(
        `${model} does not run (${messageOf(error).slice(0, 300)}). Try again, or name another model in the settings.`,
        { cause: error },
      );
    } finally {
      if (--calls === 0) worker.unref();
    }
  };
  await thread((it) => it.load(files, kind)).catch(async (error: unknown) => {
    stop();
    if (!signal.aborted) await noteLoad(model, files, false);
    throw error;
  });
  await noteLoad(model, files, true);
  return thread;
}
