import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ownedBy } from '../../../src/engine/files/list/codeowners';
import { makeFolder, makeRepository } from '../../support/folders';
import { open, skippedIn } from '../../support/workspaces';

test.each([
  ['* @us', ['a.js', '.hidden/deep/b'], []],
  ['*.js @us # not @them', ['a.js', 'deep/b.js'], ['a.jsx', 'A.JS']],
  ['/build/out/ @us', ['build/out/a', 'build/out/deep/b'], ['x/build/out/a', 'build/out']],
  ['guide/* @us', ['guide/a.md'], ['guide/deep/b.md', 'x/guide/a.md']],
  ['tools/ @us', ['tools/a', 'x/tools/deep/b'], ['tools', 'toolshed/a']],
  ['**/logs @us', ['logs/a', 'x/y/logs/deep/b'], ['x/catalogs/a']],
  ['src/**/test @us', ['src/test/a', 'src/x/y/test/b'], ['x/src/test/a']],
  ['/* @us', ['a'], ['x/a']],
  ['/web/ @us\n/web/legacy', ['web/a'], ['web/legacy/b']],
  ['*.js @us\n*.js @them\n*.go @them @US', ['a.go'], ['a.js']],
  ['*.js @us\n!a.js @them', ['a.js'], []],
  ['/app/[id]/(shop)/ @us', ['app/[id]/(shop)/a'], ['app/i/shop/a']],
  ['my\\ notes/ @us', ['my notes/a'], ['my/a']],
  ['c#/ @us', ['c#/a'], ['c/a']],
])('%j', async (text, owned, others) => {
  const isOwned = await ownedBy(makeFolder({ CODEOWNERS: text }), '@Us');
  expect([...owned, ...others].filter(isOwned)).toEqual(owned);
});

test('the file in .github wins, and its paths start at the top of the repository', async () => {
  const top = makeRepository({ '.github/CODEOWNERS': '/web/a @us', CODEOWNERS: '* @us', 'web/a': '' });
  expect(['a', 'b'].filter(await ownedBy(join(top, 'web'), '@us'))).toEqual(['a']);
});

test('an owner that is not there gets a next step', async () => {
  const root = makeFolder({ 'docs/CODEOWNERS': '* @acme/payments' });
  await expect(ownedBy(root, '@acme/paymnts')).rejects.toThrow('Did you mean @acme/payments?');
  await expect(ownedBy(makeFolder(), '@us')).rejects.toThrow('has no CODEOWNERS file. Add one');
});

test('the config’s owner limits the index, unless another is given', async () => {
  const root = makeFolder({
    CODEOWNERS: '* @us @them\na @us\nb @them',
    'pith.config.json': '{ "owner": "@us" }',
    a: '',
    b: '',
  });
  expect(await skippedIn(open(root))).toEqual({ b: 'not owned by @us' });
  expect(await skippedIn(open(root, { owner: '@them' }))).toEqual({ a: 'not owned by @them' });
});
