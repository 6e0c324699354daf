import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { kindOfTask } from '../../src/engine/task/kind';
import { runOperation } from '../../src/operations';
import { graphOperations } from '../../src/operations/graph';
import { plainInput } from '../../src/operations/plain-input';
import { Worktrees } from '../../src/operations/worktrees';
import { makeRepository, makeWorktree } from '../support/folders';

test('a choice may be written in capitals', () => {
  expect(plainInput(graphOperations.map.input, { type: 'Imports' })).toEqual({ type: 'imports' });
  expect(kindOfTask('Add a coupon', undefined, 'DEBUG').intent).toBe('debug');
});

test('a file may be given by its address, in another worktree too', async () => {
  const root = makeRepository({ 'my cart.py': 'def total():\n    return 1\n' });
  const other = makeWorktree(root, { 'my cart.py': 'def total():\n    return 2\n' });
  const worktrees = new Worktrees({ roots: [root] });
  const bodyIn = (folder: string) =>
    worktrees.within(
      { input: { path: `${pathToFileURL(join(folder, 'my cart.py'))}#total` } },
      async (site) =>
        graphOperations.explain.text(await runOperation(graphOperations.explain, site.workspace, site.input)),
    );
  try {
    expect(await bodyIn(root)).toContain('return 1');
    expect(await bodyIn(other)).toContain('return 2');
  } finally {
    await worktrees.close();
  }
});
