import { fork } from 'node:child_process';
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { extname, join } from 'node:path';
import type { JOBS } from './jobs';

type Jobs = typeof JOBS;
const WORKER = join(import.meta.dirname, `worker${extname(import.meta.filename)}`);

/** Runs a job on each input, in a process for each core. The results are in the order of the inputs. */
export async function inParallel<Name extends keyof Jobs>(
  name: Name,
  inputs: Parameters<Jobs[Name]>[0][],
  processes = availableParallelism(),
): Promise<Awaited<ReturnType<Jobs[Name]>>[]> {
  const results: Awaited<ReturnType<Jobs[Name]>>[] = [];
  const queue = inputs.entries();
  async function work(): Promise<void> {
    const worker = fork(WORKER, { serialization: 'advanced' });
    worker.on('exit', (code) => code !== 0 && worker.emit('error', new Error(`The job "${name}" failed.`)));
    for (const [at, input] of queue) {
      worker.send({ name, input });
      [results[at]] = (await once(worker, 'message')) as [(typeof results)[number]];
    }
    worker.disconnect();
  }
  await Promise.all(Array.from({ length: Math.min(processes, inputs.length) }, work));
  return results;
}
