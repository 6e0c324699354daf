import { join } from 'node:path';
import { expect, test } from 'vitest';
import { commitAll, git, makeFolder, makeRepository, makeWorktree } from '../../support/folders';
import { contentsOf, freshContentsOf, open } from '../../support/workspaces';

const FILES = {
  'shop/cart.py': 'def cart_total(): pass\n',
  'shop/tax.py': 'def tax_of(): pass\n',
  'shop/logo.png': '\0\0\0',
  'shop/old.py': 'def old(): pass\n',
};

test.each([
  ['the whole repository', (top: string) => [top]],
  ['a subfolder', (top: string) => [join(top, 'shop')]],
  ['several roots', (top: string, zoo: string) => [zoo, top]],
])(
  'a new worktree of %s analyses only what differs, and holds what a fresh index would',
  async (_, rootsIn) => {
    const [main, zoo] = [makeRepository(FILES), makeFolder({ 'walrus.py': 'def walrus(): pass\n' })];
    await open(rootsIn(main, zoo)).indexFully();
    const other = makeWorktree(main, {
      'shop/tax.py': 'def vat_of(): pass\n',
      'shop/new.py': 'def new(): pass\n',
    });
    git(other, 'rm', '--quiet', 'shop/old.py');
    commitAll(other, 'Use VAT');

    const workspace = open(rootsIn(other, zoo));
    expect(await workspace.query((_, totals) => totals().unparsed)).toBe(2);
    expect(await contentsOf(workspace)).toEqual(await freshContentsOf(rootsIn(other, zoo)));
  },
);
