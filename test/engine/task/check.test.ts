import { expect, test } from 'vitest';
import { ask } from '../../support/ask';
import { pith } from '../../support/cli';
import { makeFolder, makeShop } from '../../support/folders';
import { open, promptFor } from '../../support/workspaces';
import { useEndpoint } from '../semantic/support';

const ORIGINAL = "Fix the expired coupon bug, only in web/src/cart/. Don't add dependencies.";

test.each([
  ['Please debug why expired coupons work. Only change web/src/cart. No new dependencies.', []],
  ['Fix the expired coupon bug in coupons.ts, only in web/src/cart/.', ['lost-constraint']],
  ["Fix the expired coupon bug, only in web/. Don't add dependencies.", ['wider-scope']],
  [`${ORIGINAL} Also fix payments.py.`, ['wider-scope']],
  [`${ORIGINAL} Do the same everywhere.`, ['wider-scope']],
  ["Refactor the coupons, only in web/src/cart/. Don't add dependencies.", ['other-intent']],
  [
    `${ORIGINAL} See web/src/cart/voucher.ts, and Node.js or https://example.invalid/a.html.`,
    ['missing-file'],
  ],
])('%j has drifted by %j', async (rewritten, kinds) => {
  const { drift } = await ask(open(makeShop()), 'check', { original: ORIGINAL, rewritten });
  expect(drift.map(({ kind }) => kind)).toEqual(kinds);
});

test.each([
  ["Don't change the public API", 'Only change the public API', 'lost-constraint'],
  ["Don't add new dependencies", "Don't remove dependencies", 'lost-constraint'],
  ['Fix it only in web/', 'Fix it not only in web/', 'lost-constraint'],
  ['Fix coupons.ts', 'Fix coupons.ts and payments.py', 'wider-scope'],
])('%j is not %j', async (original, rewritten, kind) => {
  expect((await ask(open(makeShop()), 'check', { original, rewritten })).drift).toMatchObject([{ kind }]);
});

test.each(['markdown', 'xml', 'plain'])('Pith’s own %s prompt has not drifted', async (format) => {
  const workspace = open(makeShop());
  const { prompt } = await promptFor(workspace, ORIGINAL, { format });
  expect((await ask(workspace, 'check', { original: ORIGINAL, rewritten: prompt })).drift).toEqual([]);
});

test('with semantic search, another subject is drift too', async () => {
  await useEndpoint();
  const workspace = open(makeShop(), { semantic: true });
  const checkOf = (rewritten) => ask(workspace, 'check', { original: 'Fix the expired coupon', rewritten });
  expect(await checkOf('Fix the expired coupon!')).toMatchObject({
    drift: [],
    similarity: expect.closeTo(1),
  });
  expect((await checkOf('Fix the slow receipt')).drift).toEqual([
    { kind: 'low-similarity', message: 'Their similarity is 0.50, under 0.90.' },
  ]);
});

test('the command exits with 1 on drift, and with 2 for a missing file', async () => {
  const cwd = makeFolder({ 'a.txt': ORIGINAL, 'b.txt': 'Fix the expired coupon bug.' });
  const root = makeShop();
  const check = (second) => pith(['check', 'a.txt', second, '--root', root], { cwd });
  expect(await check('a.txt')).toMatchObject({ code: 0, stdout: 'No drift was found.\n' });
  expect(await check('b.txt')).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('"Don\'t add dependencies" is gone'),
  });
  expect((await check('c.txt')).code).toBe(2);
});
