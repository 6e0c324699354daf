import { expect, test } from 'vitest';
import { CONFLICT_NOTE, notebookText } from '../../../src/engine/files/read/notebook';
import { commitAll, git, makeRepository, writeFiles } from '../../support/folders';
import { shownText } from '../../support/read-prompt';
import { open, promptFor, skippedIn } from '../../support/workspaces';

const notebook = (rate: string, output: string) =>
  JSON.stringify(
    {
      cells: [
        { cell_type: 'code', outputs: [{ text: [output] }], source: ['def tide():\n', `    return ${rate}`] },
      ],
    },
    undefined,
    1,
  );

test.each(['merge', 'diff3'])(
  'a notebook in conflict shows both sides, cold and warm (%s)',
  async (style) => {
    const root = makeRepository({ 'tide.ipynb': notebook('1', 'low'), 'run.ipynb': notebook('1', 'low') });
    for (const [branch, rate] of [
      ['theirs', '3'],
      ['ours', '2'],
    ]) {
      git(root, 'checkout', '-qb', branch, 'main');
      writeFiles(root, { 'tide.ipynb': notebook(rate, branch), 'run.ipynb': notebook('1', branch) });
      commitAll(root);
    }
    expect(() => git(root, '-c', `merge.conflictStyle=${style}`, 'merge', 'theirs')).toThrow();

    for (const start of ['cold', 'warm']) {
      const workspace = open(root);
      const { prompt, warnings } = await promptFor(workspace, 'Fix tide', { pin: ['*.ipynb'] });
      expect(shownText(prompt, 'tide.ipynb'), start).toBe(
        `${CONFLICT_NOTE}# %%\ndef tide():\n<<<<<<< ours\n    return 2\n=======\n    return 3\n>>>>>>> theirs\n`,
      );
      expect(shownText(prompt, 'run.ipynb')).toBe(`${CONFLICT_NOTE}# %%\ndef tide():\n    return 1\n`);
      expect(warnings).toEqual(
        ['run', 'tide'].map((name) => expect.stringContaining(`${name}.ipynb has merge conflict`)),
      );
      await workspace.close();
    }
  },
);

test('a notebook that cannot be read is skipped with a warning', async () => {
  const workspace = open(
    makeRepository({
      'cut.ipynb': notebook('1', 'low').slice(0, 60),
      'half.ipynb': '{\n<<<<<<< HEAD\n"cells": [\n=======\n"cells": []\n>>>>>>> theirs\n}\n',
      'new.ipynb': '',
      'tide.py': 'def tide(): pass\n',
    }),
  );
  expect(await skippedIn(workspace)).toEqual({
    'cut.ipynb': 'a notebook whose JSON is damaged',
    'half.ipynb': 'a notebook with merge conflict markers, whose cells cannot be read',
  });
  expect((await promptFor(workspace, 'Fix tide')).warnings).toEqual(
    ['cut', 'half'].map((name) => expect.stringContaining(`${name}.ipynb is skipped`)),
  );
});

test('markers inside a cell count as a conflict', async () => {
  const source = '<<<<<<< local\na = 1\n=======\na = 2\n>>>>>>> remote';
  expect(await notebookText(JSON.stringify({ cells: [{ cell_type: 'code', source }] }))).toBe(
    `${CONFLICT_NOTE}# %%\n${source}\n`,
  );
});

test('a notebook of version 3 is its cells too', async () => {
  const json = JSON.stringify({ worksheets: [{ cells: [{ cell_type: 'code', input: ['a = 1'] }] }] });
  expect(await notebookText(json)).toBe('# %%\na = 1\n');
});
