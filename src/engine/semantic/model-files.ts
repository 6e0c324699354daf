/**
 * Finds a model's files, or downloads them. Not through Transformers.js, whose cache would keep a file that was cut
 * short, and which could then reach the network whenever a file is missing.
 */
import { randomUUID } from 'node:crypto';
import { createWriteStream, existsSync } from 'node:fs';
import { readdir, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, isAbsolute, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { messageOf } from '../base/errors';
import { renameWhenFree } from '../base/held-files';
import { pithFolder } from '../base/home';
import { ConnectionFailed } from '../base/network/connection-failed';
import { thisPlatform } from '../base/platform';
import { makeFolder } from '../base/write-whole';
import { request, RequestFailed } from './http';

type Precision = keyof typeof WEIGHTS;

export interface ModelFiles {
  folder: string;
  precision: Precision;
  /** The path of the ONNX file. */
  weights: string;
}

export interface DownloadOptions {
  signal: AbortSignal;
  /** In bytes, of the weights. */
  onProgress: (done: number, total: number) => void;
}

/** In order of preference. */
const WEIGHTS = { q8: 'onnx/model_quantized.onnx', fp32: 'onnx/model.onnx' };
const SMALL_FILES = ['config.json', 'tokenizer.json', 'tokenizer_config.json'];
const HUB_ID = /^\w[\w.-]*(\/\w[\w.-]*)?$/;
const UNFINISHED = '.part';
const STALL_MS = 60_000;

const folderOf = (model: string) =>
  isAbsolute(model) ? model : join(pithFolder('cache'), 'models', model.replace('/', '--'));

const choicesOf = (precision?: Precision) => (precision ? [precision] : (['q8', 'fp32'] as const));

function findModelFiles(model: string, wanted?: Precision): ModelFiles | undefined {
  const folder = folderOf(model);
  const precision = choicesOf(wanted).find((it) => existsSync(join(folder, WEIGHTS[it])));
  if (!precision || !SMALL_FILES.every((name) => existsSync(join(folder, name)))) return undefined;
  return { folder, precision, weights: join(folder, WEIGHTS[precision]) };
}

export async function getModelFiles(
  model: string,
  precision: Precision | undefined,
  options: DownloadOptions,
): Promise<ModelFiles> {
  const weights = choicesOf(precision).map((it) => WEIGHTS[it]);
  if (!findModelFiles(model, precision) && !isAbsolute(model)) await downloadModel(model, weights, options);
  const files = findModelFiles(model, precision);
  if (files) return files;
  throw new Error(
    `${model} is no model that Pith can run: it needs ${SMALL_FILES.join(', ')} and ${weights.join(' or ')}. Name another in the settings.`,
  );
}

async function downloadModel(model: string, weights: string[], options: DownloadOptions): Promise<void> {
  if (!HUB_ID.test(model))
    throw new Error(`"${model}" is neither a Hugging Face id nor a folder. Write owner/name, or ./folder.`);
  const hub = (thisPlatform().variable('HF_ENDPOINT') ?? 'https://huggingface.co').replace(/\/+$/, '');
  const get = (name: string, onProgress?: DownloadOptions['onProgress']) =>
    download(`${hub}/${model}/resolve/main/${name}`, join(folderOf(model), name), options.signal, onProgress);
  try {
    for (const name of SMALL_FILES) if (!(await get(name))) return;
    for (const name of weights) if (await get(name, options.onProgress)) return;
  } catch (error) {
    const advice =
      error instanceof ConnectionFailed ? error.advice : "Check the network and the model's name.";
    throw new Error(
      `${model} could not be downloaded (${messageOf(error)}). ${advice} Or name a folder that holds it in the settings.`,
      { cause: error },
    );
  }
}

/** False if there is no such file. It is in its place only once it is whole. */
async function download(
  url: string,
  path: string,
  signal: AbortSignal,
  onProgress?: DownloadOptions['onProgress'],
): Promise<boolean> {
  const temporary = `${path}.${randomUUID()}${UNFINISHED}`;
  try {
    await request(
      url,
      { signal, patienceMs: STALL_MS, bearer: thisPlatform().variable('HF_TOKEN') },
      async (body, total) => {
        await makeFolder(dirname(path));
        await removeUnfinished(dirname(path));
        const counted = async function* (done = 0) {
          for await (const bytes of body) {
            onProgress?.((done += bytes.length), Math.max(done, total));
            yield bytes;
          }
        };
        await pipeline(counted(), createWriteStream(temporary));
      },
    );
    await renameWhenFree(temporary, path);
    return true;
  } catch (error) {
    if (error instanceof RequestFailed && error.status === 404) return false;
    throw error;
  } finally {
    await rm(temporary, { force: true });
  }
}

/** What killed processes have left. */
async function removeUnfinished(folder: string): Promise<void> {
  for (const name of (await readdir(folder)).filter((it) => it.endsWith(UNFINISHED))) {
    const stats = await stat(join(folder, name)).catch(() => undefined);
    if (stats && Date.now() - stats.mtimeMs > 2 * STALL_MS) await rm(join(folder, name), { force: true });
  }
}

/** A download that fails its first load may be damaged, and is fetched once more. After that it is kept, come what may. */
export async function noteLoad(
  model: string,
  { folder, weights }: ModelFiles,
  hasLoaded: boolean,
): Promise<void> {
  if (isAbsolute(model)) return;
  const isFirst = await writeFile(`${weights}.tried`, '', { flag: 'wx' }).then(
    () => true,
    () => false,
  );
  if (isFirst && !hasLoaded)
    for (const path of [weights, ...SMALL_FILES.map((name) => join(folder, name))])
      await rm(path, { force: true });
}
