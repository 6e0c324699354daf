import { expect, it } from 'vitest';
import { chatPartsOf } from '../../src/operations/chat-parts';
import { makeFolder } from '../support/folders';
import { open } from '../support/workspaces';
import { routine } from '../support/workshop';

// Put together here, so that no scanner takes this file for a leak.
const TOKEN = ['ghp', 'u7Kq2Zr9Xw4Lm1Tb8Nc5Vd3Hs6Jf0Gy2PaQe'].join('_');
const LONG = ['load', 'turn', 'cool'].map((name) => routine(name, 'kiln')).join('');
const FILES = {
  'guide.md': '# Task\n\nRead this.\n\n## Steps\n\n```sh\nmake\n```\n\n',
  'kiln.py': LONG,
  'saw.py': LONG.replaceAll('kiln', 'saw'),
  'login.py': `${LONG.replaceAll('kiln', 'door')}KEY = "${TOKEN}"\n`,
};
const TASK = 'Tidy up\n\n# Task\n\n## Notes\n\n```\nx\n```\n\nthanks';

async function partsOf(request: object, unsaved: string[] = []) {
  const workspace = open(makeFolder(FILES));
  await workspace.query(async () => undefined);
  const absolute = (path: string) => workspace.absolutePath(path)!;
  const asked = { task: TASK, strict: true, ...request };
  return { absolute, ...(await chatPartsOf(workspace, asked, { edited: [] }, unsaved.map(absolute))) };
}

it('leaves only the task when all the code can be attached, whatever Markdown either holds', async () => {
  const { text, attachments, absolute } = await partsOf({ pin: ['guide.md', 'kiln.py:1-12'], format: 'xml' });
  expect(text).toBe(TASK);
  expect(attachments).toHaveLength(2);
  expect(attachments).toContainEqual({ absolutePath: absolute('guide.md') });
  expect(attachments).toContainEqual({ absolutePath: absolute('kiln.py'), lines: [1, 12] });
});

it('gives as text a file with a secret outside the range, an unsaved file, signatures and extras', async () => {
  const { text, attachments, absolute } = await partsOf(
    { pin: ['login.py:1-12', 'kiln.py:1-12', 'guide.md'], detail: { 'saw.py': 'signatures' }, tree: true },
    ['kiln.py'],
  );
  expect(attachments).toEqual([{ absolutePath: absolute('guide.md') }]);
  expect(text.startsWith(TASK)).toBe(true);
  for (const heading of ['login.py (excerpts', 'kiln.py (excerpts', 'saw.py (signatures', 'Folder tree'])
    expect(text).toContain(`## ${heading}`);
  expect(text).not.toContain('Read this.');
});
