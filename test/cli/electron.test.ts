import { expect, test } from 'vitest';
import { pithJson } from '../support/cli';
import { likeElectron } from '../support/electron';
import { makeFolder, makeRepository, makeShop, writeFiles } from '../support/folders';
import { QUESTION, RATE_LIMITER, realModel } from '../support/models';

function underElectron(cwd: string, home = makeFolder()) {
  const { env, events } = likeElectron(makeFolder());
  return { options: { cwd, env: { ...env, ELECTRON_RUN_AS_NODE: '1', PITH_HOME: home } }, events };
}

test('the prompt is the same under Electron, from a cold index and from the cache, and no V8 flag is set', async () => {
  const shop = makeShop();
  const { options, events } = underElectron(shop);
  const args = ['prompt', 'An expired coupon still gives its discount'];
  const { prompt } = await pithJson(args, { cwd: shop });

  expect(prompt).toContain('export function isExpired');
  expect((await pithJson(args, options)).prompt).toBe(prompt);
  expect((await pithJson(args, options)).prompt).toBe(prompt);
  expect(events()).toEqual(['ran prompt', 'ran prompt']);
});

test('git and the grammars run under Electron', async () => {
  const root = makeRepository({ 'cart.js': 'function cartTotal() {\n  return 4417;\n}\n' });
  writeFiles(root, { 'cart.js': 'function cartTotal() {\n  return 5528;\n}\n' });
  const { options } = underElectron(root);

  expect((await pithJson(['prompt', 'review', '--diff'], options)).prompt).toContain('-  return 4417;');
  expect((await pithJson(['doctor'], options)).findings).toContainEqual({
    check: 'grammars',
    level: 'ok',
    message: 'Loaded javascript.',
  });
});

test('an .asar file is read as a file, and not opened as an archive', async () => {
  const { options, events } = underElectron(
    makeFolder({ 'app.asar': Buffer.from([4, 0, 0, 0, 9, 0, 0, 0]) }),
  );
  expect((await pithJson(['index'], options)).skipped).toEqual([{ path: 'app.asar', reason: 'binary' }]);
  expect(events()).toEqual(['ran index']);
});

test('the embedding model runs under Electron', { timeout: 180_000 }, async () => {
  const home = makeFolder({
    'config/settings.json': JSON.stringify({ semantic: { model: await realModel() } }),
  });
  const { options } = underElectron(makeShop(RATE_LIMITER), home);
  await pithJson(['index', '--semantic'], options);
  const { files } = await pithJson(['find', QUESTION, '--semantic'], options);
  expect(files[0].path).toBe('web/src/rate-limiter.ts');
});
