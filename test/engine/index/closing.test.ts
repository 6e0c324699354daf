import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import { releaseMemory } from '../../../src/engine/base/release-memory';
import { keepSpecimen } from '../../../src/engine/prompt/specimen';
import { Workspace } from '../../../src/engine/workspace';
import { makeFolder } from '../../support/folders';

vi.mock('../../../src/engine/prompt/specimen', { spy: true });

test('nothing keeps a workspace’s files in memory once it is closed', async () => {
  async function openAndClose() {
    const workspace = new Workspace({
      roots: [makeFolder({ 'walrus.py': 'def feed(): pass\n' })],
      watch: true,
    });
    await vi.waitUntil(() => keepSpecimen.mock.settledResults[0]?.type === 'fulfilled', { timeout: 30_000 });
    const analysis = await workspace.query(({ files }) => new WeakRef(files[0].analysis));
    await workspace.close();
    return analysis;
  }
  const analysis = await openAndClose();
  expect((await keepSpecimen()).packing.sections()).toMatchObject([{ lines: [[1, 3]] }]);
  await nextTurn();
  await releaseMemory();
  expect(analysis.deref()).toBeUndefined();
});
