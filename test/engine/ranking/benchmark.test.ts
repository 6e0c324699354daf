import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { isCovered } from '../../../bench/ranking/scores';
import { operations, runOperation, Workspace } from '../../../src/operations';
import { TASKS } from './tasks';

// Far less than either workspace, so that the packer has to choose.
const BUDGET = 450;

describe.each(Object.entries(TASKS))('the offline benchmark on %s', (name, tasks) => {
  // Without git, since this project's own history would otherwise be a signal.
  const workspace = new Workspace({
    roots: [join(import.meta.dirname, '../../workspaces', name)],
    git: false,
  });
  afterAll(() => workspace.close());

  test('puts the right file first for nine tasks in ten, and in the top three for all', async () => {
    const ranks = {};
    for (const [query, path] of tasks) {
      const { files } = await runOperation(operations.find, workspace, { query, topK: 3 });
      const rank = files.findIndex((file) => file.path === path) + 1;
      if (rank !== 1) ranks[query] = rank;
    }
    expect(Object.values(ranks), JSON.stringify(ranks)).not.toContain(0);
    expect(Object.keys(ranks).length, JSON.stringify(ranks)).toBeLessThanOrEqual(
      Math.round(tasks.length / 10),
    );
  });

  test.each(tasks)('shows the line to change for %j', async (task, path, line) => {
    const { files, tokens } = await runOperation(operations.prompt, workspace, { task, budget: BUDGET });
    expect(isCovered(files, { [path]: [[line, line]] }), JSON.stringify(files)).toBe(true);
    expect(tokens.workspace).toBeGreaterThan(3 * BUDGET);
  });
});
