import { cpSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { hashTerm } from '../../../src/engine/text/terms';
import { operations, runOperation } from '../../../src/operations';
import { makeFolder, writeFiles } from '../../support/folders';
import { listen, realModel } from '../../support/models';
import { useNewHome } from '../../support/workspaces';

export const find = (workspace, query) => runOperation(operations.find, workspace, { query });

const settingsOf = (semantic) => ({ 'config/settings.json': JSON.stringify({ semantic }) });
export const useSettings = (semantic) => useNewHome(settingsOf(semantic));
export const changeSettings = (semantic) => writeFiles(process.env.PITH_HOME, settingsOf(semantic));

const SYNONYMS = new Map(Object.entries({ throttle: 'limiter', quota: 'rate' }));

/** A bag of words that knows two synonyms. */
function embed(text, width) {
  const vector = Array(width).fill(0);
  for (const word of text.match(/\w+/g)) vector[hashTerm(SYNONYMS.get(word) ?? word) % width]++;
  return vector;
}

/** A server in OpenAI's format, set as the user's endpoint. `before` may delay a reply, or give its own. */
export async function useEndpoint(more = {}) {
  const endpoint = { texts: [], requests: [], width: 256, before: undefined };
  const server = await listen(async (request, response) => {
    const body = await json(request);
    endpoint.requests.push({ url: request.url, authorization: request.headers.authorization, ...body });
    await endpoint.before?.(body.input, response);
    if (response.writableEnded) return;
    endpoint.texts.push(...body.input);
    // Out of order, and with no index of 0, as Gemini leaves it out.
    const data = body.input.map((text, index) => ({
      index: index || undefined,
      embedding: embed(text, endpoint.width),
    }));
    response.end(JSON.stringify({ data: data.reverse() }));
  });
  onTestFinished(server.close);
  const settings = { endpoint: `${server.url}/v1`, model: 'words', ...more };
  useSettings(settings);
  return Object.assign(endpoint, {
    settings,
    chunks: () => endpoint.texts.filter((it) => /^(\w+: )?part /.test(it)),
  });
}

const letters = (number) => [...String(number).padStart(3, '0')].map((digit) => 'abcdefghij'[digit]).join('');

/** Files of ten functions each. The text that is embedded for each starts with "part" and the file's word. */
export function manyFiles(count) {
  const functions = (file) =>
    Array.from(
      { length: 10 },
      (_, at) =>
        `def step_${letters(at)}():\n    value = load_${file}_only()\n    check(value)\n    return value\n`,
    );
  return Object.fromEntries(
    Array.from({ length: count }, (_, at) => [`part_${letters(at)}.py`, functions(letters(at)).join('\n\n')]),
  );
}

const { onnx } = createRequire(import.meta.url)(
  join(import.meta.dirname, '../../../node_modules/onnxruntime-web/lib/onnxjs/ort-schema/protobuf/onnx.js'),
);

/**
 * A real ONNX model with the real tokenizer, that looks each token up in a table: `rows` by word, and `otherwise` for
 * the rest. A cross-encoder adds the rows up.
 */
export async function tinyModel(kind, rows, otherwise) {
  const folder = makeFolder();
  for (const name of ['config.json', 'tokenizer.json', 'tokenizer_config.json'])
    cpSync(join(await realModel(), name), join(folder, name));
  const { vocab } = JSON.parse(readFileSync(join(folder, 'tokenizer.json'), 'utf8')).model;
  const words = Object.keys(vocab);
  const table = new Float32Array(words.length * otherwise.length);
  for (const word of words)
    table.set(Object.hasOwn(rows, word) ? rows[word] : otherwise, vocab[word] * otherwise.length);

  const { FLOAT, INT64 } = onnx.TensorProto.DataType;
  const value = (name, elemType) => ({ name, type: { tensorType: { elemType } } });
  const lookUp = { opType: 'Gather', input: ['table', 'input_ids'], output: ['last_hidden_state'] };
  const addUp = {
    opType: 'ReduceSum',
    input: ['last_hidden_state'],
    output: ['logits'],
    attribute: [
      { name: 'axes', type: onnx.AttributeProto.AttributeType.INTS, ints: [1] },
      { name: 'keepdims', type: onnx.AttributeProto.AttributeType.INT, i: 0 },
    ],
  };
  const graph = {
    name: kind,
    node: kind === 'embedder' ? [lookUp] : [lookUp, addUp],
    initializer: [
      {
        name: 'table',
        dims: [words.length, otherwise.length],
        dataType: FLOAT,
        rawData: new Uint8Array(table.buffer),
      },
    ],
    input: [value('input_ids', INT64)],
    output: [value(kind === 'embedder' ? 'last_hidden_state' : 'logits', FLOAT)],
  };
  writeFiles(folder, {
    'onnx/model.onnx': onnx.ModelProto.encode({
      irVersion: 7,
      opsetImport: [{ version: 11 }],
      graph,
    }).finish(),
  });
  return folder;
}
