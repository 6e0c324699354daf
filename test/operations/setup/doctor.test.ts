import { join } from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { runOperation } from '../../../src/operations';
import { doctor } from '../../../src/operations/doctor';
import { pith } from '../../support/cli';
import { makeFolder } from '../../support/folders';
import { open, stubEnv, useNewHome } from '../../support/workspaces';
import { setUp, useScratchHome } from './support';

beforeEach(() => void useScratchHome());

const CODE = { 'a.py': 'def a(): pass\n' };

async function examine(root: string) {
  const result = await runOperation(doctor, open(root), {});
  return { ...result, about: (check: string) => result.findings.filter((it) => it.check === check) };
}

test('describes a healthy workspace', async () => {
  const root = makeFolder(CODE);
  await setUp(root, { clients: ['codex'] });
  const { ok, about } = await examine(root);
  expect(ok).toBe(true);
  expect(about('index')).toEqual([
    { check: 'index', level: 'ok', message: '2 files, 0 parsed so far, 0 skipped.' },
  ]);
  expect(about('grammars')[0].message).toBe('Loaded python.');
  expect(about('agents')[0].message).toBe('Registered with Codex.');
});

test('gives the place and the fix of a fault in the config, once', async () => {
  const { ok, findings } = await examine(makeFolder({ 'pith.config.json': '{\n  "exclud": []\n}' }));
  expect(ok).toBe(false);
  expect(findings.filter(({ level }) => level === 'error')).toMatchObject([
    { message: expect.stringContaining('pith.config.json:2:3'), fix: 'Did you mean "exclude"?' },
  ]);
});

test('the command explains a missing root, and fails', async () => {
  const { code, stdout } = await pith(['doctor', '--root', join(makeFolder(), 'gone')]);
  expect(code).toBe(1);
  expect(stdout).toMatch(/error +roots +The folder .+gone does not exist\.\n +Fix: Give the folder/);
});

test('finds an unknown model and a grammar that does not load', async () => {
  useNewHome({
    'config/settings.json': '{ "models": ["gpt-4oo-x"], "languagesFolder": "languages" }',
    'config/languages/zig.scm': '; files: .zig\n',
    'config/languages/zig.wasm': 'not a grammar',
  });
  const { about } = await examine(makeFolder({ 'a.zig': 'fn a() void {}\n' }));
  expect(about('models')).toMatchObject([{ level: 'error', fix: expect.stringContaining('Did you mean') }]);
  expect(about('grammars')).toMatchObject([
    { level: 'warning', fix: expect.stringContaining('tree-sitter build') },
  ]);
});

test('warns of a registration that has gone stale, a broken one and a cache that cannot be written', async () => {
  const root = makeFolder({ ...CODE, '.cursor/mcp.json': '{' });
  await setUp(root, { clients: ['gemini'], server: { command: join(root, 'gone'), args: [] } });
  stubEnv('PITH_HOME', join(root, 'a.py'));
  const { about } = await examine(root);
  expect(about('agents').map(({ fix }) => fix)).toEqual([
    'Correct the file, then run "pith setup cursor".',
    'Run "pith setup gemini".',
  ]);
  expect(about('cache')).toMatchObject([{ level: 'warning', fix: expect.stringContaining('PITH_HOME') }]);
});
