/** A thread that holds one model, on the WebAssembly runtime. */
import { setPriority } from 'node:os';
import { pathToFileURL } from 'node:url';
import { parentPort } from 'node:worker_threads';
import {
  AutoModel,
  AutoModelForSequenceClassification,
  AutoTokenizer,
  env,
  LogLevel,
  type PreTrainedModel,
  type PreTrainedTokenizer,
  type Tensor,
} from '@huggingface/transformers';
import { createBirpc } from 'birpc';
import { assetPath } from '../base/assets';
import type { ModelFiles } from './model-files';
import type { SemanticSettings } from './settings';

const MAX_TOKENS = 128;
const LOW_PRIORITY = 10;

env.allowRemoteModels = env.useFSCache = env.useWasmCache = false;
env.logLevel = LogLevel.NONE;
Object.assign(env.backends.onnx.wasm!, {
  numThreads: 1,
  wasmPaths: `${pathToFileURL(assetPath('onnx')).href}/`,
});

let tokenizer: PreTrainedTokenizer;
let model: PreTrainedModel;

async function run(text: string, pair?: string): Promise<Partial<Record<string, Tensor>>> {
  const inputs: unknown = tokenizer(text, { text_pair: pair, truncation: true, max_length: MAX_TOKENS });
  return (await model(inputs)) as Record<string, Tensor>;
}

const api = {
  async load({ folder, precision }: ModelFiles, kind: 'embedder' | 'reranker'): Promise<void> {
    const Model = kind === 'embedder' ? AutoModel : AutoModelForSequenceClassification;
    tokenizer = await AutoTokenizer.from_pretrained(folder);
    model = await Model.from_pretrained(folder, { dtype: precision });
    // Only on Linux does a thread have a priority of its own. Elsewhere this would slow the editor's whole process.
    if (process.platform === 'linux' && kind === 'embedder') lowerPriority();
  },

  /** One text at a time: a batch is no faster here, and a quantised model's result would depend on its neighbours. */
  async embed(text: string, pooling: SemanticSettings['pooling']): Promise<Float32Array> {
    const outputs = await run(text);
    const states = outputs.last_hidden_state ?? outputs.token_embeddings;
    if (states?.dims.length !== 3) throw new Error('it gives no vector for each token');
    const pooled =
      pooling === 'cls' ? states.slice(0, 0) : pooling === 'last' ? states.slice(0, -1) : states.mean(1);
    return Float32Array.from(pooled.data as Float32Array);
  },

  async score(query: string, text: string): Promise<number> {
    const { logits } = await run(query, text);
    if (logits?.size !== 1) throw new Error('it is no cross-encoder with one score');
    return Number(logits.item());
  },
};

function lowerPriority(): void {
  try {
    setPriority(LOW_PRIORITY);
  } catch {
    // It is lower already.
  }
}

export type ModelApi = typeof api;

createBirpc<object, ModelApi>(api, {
  post: (message) => parentPort!.postMessage(message),
  on: (receive) => parentPort!.on('message', receive),
});
