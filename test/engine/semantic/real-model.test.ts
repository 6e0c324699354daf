import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { Workspace } from '../../../src/operations';
import { pith, pithJson } from '../../support/cli';
import { makeFolder, makeShop } from '../../support/folders';
import { QUESTION, RATE_LIMITER, realModel, startHub } from '../../support/models';
import { open, promptFor, stubEnv, useNewHome } from '../../support/workspaces';
import { find, useSettings } from './support';

let model;
let shop;

beforeAll(async () => {
  model = await realModel();
  shop = makeShop(RATE_LIMITER);
}, 600_000);

async function useHub() {
  const hub = await startHub(model);
  onTestFinished(hub.close);
  stubEnv('HF_ENDPOINT', hub.url);
  return hub;
}

test('nothing is downloaded before --semantic, and nothing after the first', async () => {
  useNewHome();
  const hub = await useHub();
  const options = { cwd: shop };
  expect((await pith(['find', QUESTION], options)).stdout).toMatch(
    /^api\/shop\/payments.py .*mentions callers\n( {2}.*\n)*$/,
  );
  expect((await pith(['doctor'], options)).stdout).toContain(
    'Downloads Xenova/all-MiniLM-L6-v2 (24 MB) once',
  );
  expect(hub.asked).toEqual([]);

  const { files, semantic } = await pithJson(['index', '--semantic'], options);
  expect(semantic).toEqual({ phase: 'ready', done: files, total: files });
  expect(hub.asked.at(-1)).toBe('/Xenova/all-MiniLM-L6-v2/resolve/main/onnx/model_quantized.onnx');

  hub.close();
  const found = await pithJson(['find', QUESTION, '--semantic'], options);
  expect(found.semantic).toMatchObject({ phase: 'ready', isUsed: true });
  expect(found.files[0]).toMatchObject({
    path: 'web/src/rate-limiter.ts',
    reasons: [expect.stringContaining('in meaning')],
  });
  expect(found.files[0].spans[0].symbol).toBe('RateLimiter');
});

describe('with the model in a folder', () => {
  let workspace;
  const before = process.env.PITH_HOME;

  beforeAll(async () => {
    process.env.PITH_HOME = makeFolder({ 'config/settings.json': JSON.stringify({ semantic: { model } }) });
    workspace = new Workspace({ roots: [shop], semantic: true });
  });

  afterAll(async () => {
    await workspace.close();
    process.env.PITH_HOME = before;
  });

  test('the prompt has the code that no word matched', async () => {
    const { prompt, files } = await promptFor(workspace, QUESTION);
    expect(files[0].path).toBe('web/src/rate-limiter.ts');
    expect(prompt).toContain('export class RateLimiter {');
  });

  test('a name still finds its definition', async () => {
    expect((await find(workspace, 'logout')).files[0].path).toBe('web/src/auth/session.ts');
  });

  test('a task about something else still matches nothing', async () => {
    const { files, suggestions } = await promptFor(workspace, 'photosynthesis among alpine mosses');
    expect(files).toEqual([]);
    expect(suggestions.map(({ kind }) => kind)).toEqual(['no-match']);
  });

  test('what is excluded stays out', async () => {
    const { prompt } = await promptFor(workspace, QUESTION, { exclude: ['web'] });
    expect(prompt).not.toContain('RateLimiter');
  });
});

describe('ranking goes on by words, and says why,', () => {
  async function failureOf() {
    const { files, semantic } = await find(open(shop, { semantic: true }), 'logout');
    expect(files[0].path).toBe('web/src/auth/session.ts');
    expect(semantic).toMatchObject({ phase: 'failed', isUsed: false });
    return semantic.message;
  }

  test('offline', async () => {
    useNewHome();
    (await useHub()).close();
    const { code, stderr } = await pith(['index', '--semantic'], { cwd: shop });
    expect(code).toBe(1);
    expect(stderr).toMatch(/indexed, but not embedded.*could not be downloaded \(connect ECONNREFUSED/);
    // The doctor knows without trying.
    expect((await pith(['doctor'], { cwd: shop })).stdout).toMatch(
      /warning +semantic At its last use: .*ECONNREFUSED/,
    );
  });

  test.each([
    ['cut', 'could not be downloaded'],
    ['garbled', 'does not run'],
  ])('when the download is %s, and keeps none of it', async (fault, message) => {
    const home = useNewHome();
    (await useHub()).fault = fault;
    expect(await failureOf()).toContain(message);
    expect(readdirSync(join(home, 'cache/models'), { recursive: true }).join()).not.toMatch(
      /\.onnx(,|$)|\.part/,
    );
  });

  test('when a model never loads, which is fetched only twice', async () => {
    useNewHome();
    const hub = await useHub();
    hub.fault = 'garbled';
    for (let attempt = 0; attempt < 3; attempt++) await failureOf();
    expect(hub.asked.filter((url) => url.endsWith('.onnx'))).toHaveLength(2);
  });

  test('when a folder holds no model', async () => {
    useSettings({ model: makeFolder() });
    expect(await failureOf()).toContain('it needs config.json, tokenizer.json');
  });

  test('when the name is no id', async () => {
    useSettings({ model: 'a/../../b' });
    const hub = await useHub();
    expect(await failureOf()).toContain('neither a Hugging Face id nor a folder');
    expect(hub.asked).toEqual([]);
  });
});
