import { parentPort, workerData } from 'node:worker_threads';
import { readArchivesAsFiles } from '../../base/electron';
import { messageOf } from '../../base/errors';
import { languageById } from '../../languages/registry';
import { loadUserLanguages } from '../../languages/user-languages';
import { analyseFile } from './first-pass';
import { type Analysed, type FileRef, type Job, readFile, type Reply, type WorkerSetup } from './jobs';

readArchivesAsFiles();

const port = parentPort!;
const { languagesFolder } = workerData as WorkerSetup;
if (languagesFolder) loadUserLanguages(languagesFolder);

port.on('message', (job: Job) => {
  run(job).catch((error: unknown) => port.postMessage({ error: messageOf(error) } satisfies Reply));
});
port.postMessage('ready' satisfies Reply);

async function run(job: Job): Promise<void> {
  if (job.pass === 'prepare') {
    const { parse } = await import('./second-pass');
    await parse('', languageById(job.languageId));
    return port.postMessage({ result: undefined } satisfies Reply);
  }
  if (job.pass === 'second') {
    const result = await parseFile(job.file);
    return port.postMessage({ result } satisfies Reply, result ? [result.buffer] : []);
  }
  const result: Analysed[] = [];
  for (const file of job.files) result.push(await analyseFile(file));
  const buffers = result.flatMap((file) => ('blob' in file && file.blob ? [file.blob.buffer] : []));
  port.postMessage({ result } satisfies Reply, buffers);
}

async function parseFile(file: FileRef) {
  const source = await readFile(file);
  if ('skipped' in source || source.key !== file.key) return undefined;
  // The first pass starts sooner without the parser's code.
  const { parse } = await import('./second-pass');
  return parse(source.text, source.language);
}
