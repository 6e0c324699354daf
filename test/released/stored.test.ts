/** What a user of each release has on disk. A sample never changes: a new format gets a new folder. */
import { cpSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { configSchema, userSettingsSchema } from '../../src/engine/files/config/config-schema';
import { resolveRoots, workspaceIdOf } from '../../src/engine/files/roots';
import { listDrafts } from '../../src/engine/memory/drafts';
import { readLedger } from '../../src/engine/models/ledger';
import { reserve, restingProviders } from '../../src/engine/models/providers/spending';
import { keepDraft } from '../../src/extension/panel/kept-draft';
import { pithJson } from '../support/cli';
import { makeFolder } from '../support/folders';
import { useNewHome } from '../support/workspaces';

vi.mock('../../src/extension/settings', () => ({ readSettings: () => ({}) }));

test('a workspace’s data stays under the same name', () => {
  expect(workspaceIdOf([{ folder: '/code/my shop' }, { folder: '/code/web' }])).toBe('my-shop-7e593a4439');
});

describe('version 1', () => {
  const SAMPLE = join(import.meta.dirname, 'samples/1');
  const json = (path) => JSON.parse(readFileSync(join(SAMPLE, path), 'utf8'));
  const record = (path) => json(`home/data/workspaces/WORKSPACE/${path}.json`);

  function restore() {
    const [home, cwd] = [useNewHome(), makeFolder()];
    cpSync(join(SAMPLE, 'home'), home, { recursive: true });
    cpSync(join(SAMPLE, 'workspace'), cwd, { recursive: true });
    const roots = resolveRoots([cwd]);
    renameSync(join(home, 'data/workspaces/WORKSPACE'), join(home, 'data/workspaces', workspaceIdOf(roots)));
    return {
      roots,
      pith: (...args) => pithJson(args, { cwd }),
      textAt: (path) => readFileSync(join(cwd, path), 'utf8'),
    };
  }

  test('settings, ignore rules, recipes and templates', async () => {
    expect(configSchema.parse(json('workspace/pith.config.json'))).toEqual(
      json('workspace/pith.config.json'),
    );
    expect(userSettingsSchema.parse(json('home/config/settings.json'))).toEqual(
      json('home/config/settings.json'),
    );
    const { pith } = restore();
    const { prompt, files, cost } = await pith(
      'prompt',
      'audit isExpired',
      '--format',
      'team',
      '--model',
      'llama',
    );
    expect(prompt).toMatch(/^Team: audit isExpired\n[^]*List each risk\./);
    expect(files.map(({ path }) => path).sort()).toEqual(['a.txt', 'cart/coupons.ts']);
    expect(cost.byModel).toMatchObject([{ name: 'Our Llama' }]);
    expect((await pith('prompt', 'isExpired', '--format', 'own')).prompt).toMatch(/^Own: isExpired\n/);
  });

  test('notes, which stay fresh, checkpoints and claims', async () => {
    const { pith } = restore();
    expect((await pith('notes', 'list')).notes).toMatchObject([
      {
        text: 'A coupon is good until the end of its last day.',
        about: ['cart/coupons.ts#isExpired'],
        stale: [],
      },
    ]);
    const id = '20261221T090000-0badc0de';
    expect((await pith('checkpoint', '--list')).checkpoints).toEqual([
      { id, ...record(`checkpoints/${id}`) },
    ]);
    expect((await pith('claims', 'list')).claims).toEqual(record('claims/1').claims);
  });

  test('an edit can be undone, and one that was cut short is put back', async () => {
    const { pith, textAt } = restore();
    expect(await pith('edit', 'undo')).toMatchObject({ id: '0badc0de' });
    expect([textAt('a.txt'), textAt('b.txt')]).toEqual(['old\n', 'whole\n']);
  });

  test('selections and the history', async () => {
    const { roots } = restore();
    expect((await listDrafts(roots, 'selections')).drafts).toEqual([
      record('selections/8bfb4e1aa590eab8f08f'),
    ]);
    expect((await listDrafts(roots, 'history')).drafts).toEqual([record('history/a5c799ba1a7f7bd8b469')]);
  });

  test('the ledger, and the day’s spending', async () => {
    restore();
    expect(await readLedger()).toEqual({ entries: [json('home/data/ledger/2026-12.jsonl')], warnings: [] });
    vi.setSystemTime(new Date(2026, 11, 21, 12));
    onTestFinished(() => void vi.useRealTimers());
    await expect(reserve(0.6, { maxUsdPerRequest: 1, maxUsdPerDay: 5 })).rejects.toThrow(
      '$4.50 of your $5.00',
    );
    expect([...(await restingProviders())]).toEqual(['compatible llama']);
  });

  test('the panel’s draft', () => {
    const store = { edit: vi.fn(), edited: { listen: () => () => {} } };
    keepDraft(store, new Map([['draft.1', json('panel-draft.json')]]));
    expect(store.edit).toHaveBeenCalledWith(json('panel-draft.json'));
  });
});
