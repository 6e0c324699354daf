import { expect, test } from 'vitest';
import { makeFolder } from '../../support/folders';
import { referenceTokens } from '../../support/reference-tokens';
import { indexOf, open, promptFor } from '../../support/workspaces';

test('the whole workspace is counted without lock files and generated ones', async () => {
  const code = 'export function feedWalrus() {}\n';
  const workspace = open(
    makeFolder({
      'zoo.ts': code,
      'package-lock.json': '{ "lockfileVersion": 3 }\n',
      'generated/client.ts': 'export function callZoo() {}\n',
    }),
  );
  expect((await indexOf(workspace)).files).toBe(3);
  const { tokens } = await promptFor(workspace, 'feedWalrus', { model: 'gpt-4o' });
  expect(tokens).toMatchObject({ workspace: referenceTokens(code), workspaceExact: true });
});
