import { expect, test } from 'vitest';
import { attachmentsOf } from '../../src/extension/ask/attachments';

const file = (fsPath: string, scheme = 'file') => ({ scheme, fsPath });

test.each([
  'vscode.instructions.file.root__file:///AGENTS.md',
  'vscode.instructions.file.reference__file:///AGENTS.md',
  'vscode.prompt.instructions.root__file:///AGENTS.md',
  'vscode.prompt.file__file:///AGENTS.md',
])("%s is not one of the user's references", (id) => {
  expect(attachmentsOf([{ id, value: file('/AGENTS.md') }])).toEqual({ chosen: [], open: [] });
});

test("keeps the user's files in their order, apart from the editor's, and only those on the disk", () => {
  const range = { start: { line: 4 }, end: { line: 8 } };
  expect(
    attachmentsOf([
      { id: 'vscode.implicit.selection', value: { uri: file('/open.ts'), range } },
      { id: 'file:///AGENTS.md', value: file('/AGENTS.md') },
      { id: 'vscode.file', value: file('/second.ts'), range: [20, 30] },
      { id: 'vscode.file', value: file('/first.ts'), range: [0, 10] },
      { id: 'untitled:Untitled-1', value: file('Untitled-1', 'untitled') },
      { id: 'vscode.customizations.index', value: 'text' },
    ]),
  ).toEqual({ chosen: ['/first.ts', '/second.ts', '/AGENTS.md'], open: ['/open.ts:5-9'] });
});
