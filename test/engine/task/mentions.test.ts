import { describe, expect, test } from 'vitest';
import { findMentions } from '../../../src/engine/task/mentions';
import { readWording } from '../../../src/engine/task/wording';
import { corpusOf } from '../../support/corpus';

const PATHS =
  `shop/cart.py shop/tax.py shop/utils.py web/cart.ts web/tax.ts src/com/acme/Cart.java src/com/other/Cart.java
  pkg/cart.go src/cart.rs lib/cart.rb Shop/Cart.cs app/Cart.php src/cart.c app/(shop)/[id]/page.tsx app/page.tsx
  deploy/Dockerfile src/größe.py`.split(/\s+/);
const corpus = corpusOf(Object.fromEntries([...PATHS, 'docs/my notes.md'].map((path) => [path, 'text\n'])));

const mentionsIn = (task) =>
  Object.fromEntries(
    [...findMentions(corpus, readWording(task))].map(([file, mention]) => [file.path, mention]),
  );

describe('stack frames', () => {
  test.each([
    ['Python', '  File "/srv/shop/cart.py", line 12, in total', 'shop/cart.py', 12, 'total'],
    ['Python on Windows', '  File "C:\\work\\shop\\cart.py", line 12, in total', 'shop/cart.py', 12, 'total'],
    ['IPython', 'File ~/shop/cart.py:12, in Cart.total(self)', 'shop/cart.py', 12, 'total'],
    ['old IPython', '~/shop/cart.py in total(self)', 'shop/cart.py', undefined, 'total'],
    ['pytest', 'shop/cart.py:12: in total', 'shop/cart.py', 12, 'total'],
    ['Node', '    at Cart.total (/srv/web/cart.ts:12:5)', 'web/cart.ts', 12, 'total'],
    ['Firefox', 'total@http://localhost:3000/web/cart.ts:12:5', 'web/cart.ts', 12, 'total'],
    ['Java', '\tat com.acme.Cart.total(Cart.java:12)', 'src/com/acme/Cart.java', 12, 'total'],
    ['Go', '\t/home/dev/pkg/cart.go:12 +0x1d', 'pkg/cart.go', 12, undefined],
    ['Rust', "thread 'main' panicked at src/cart.rs:12:5:", 'src/cart.rs', 12, undefined],
    ['Ruby', "lib/cart.rb:12:in 'Cart#total'", 'lib/cart.rb', 12, 'total'],
    ['.NET', '   at Shop.Cart.Total() in C:\\src\\Shop\\Cart.cs:line 12', 'Shop/Cart.cs', 12, 'Total'],
    ['PHP', '#0 /var/www/app/Cart.php(12): Tax->rate()', 'app/Cart.php', 12, 'rate'],
    [
      'AddressSanitizer',
      '    #1 0x4f5c in cart_total /build/src/cart.c:12:9',
      'src/cart.c',
      12,
      'cart_total',
    ],
    ['a compiler', 'src/cart.c:12:9: error: expected expression', 'src/cart.c', 12, undefined],
  ])('of %s', (_, frame, path, line, symbol) => {
    const mentions = mentionsIn(`It crashes\n${frame}`);
    expect(Object.keys(mentions)).toEqual([path]);
    expect(mentions[path]).toMatchObject({ frame: 1, places: [{ line, symbol }] });
  });

  test('are innermost last in Python, and first elsewhere', () => {
    const python = mentionsIn(
      'Crash\n  File "shop/cart.py", line 1, in a\n  File "shop/tax.py", line 1, in b',
    );
    const node = mentionsIn('Crash\n    at a (web/cart.ts:1:1)\n    at b (web/tax.ts:1:1)');
    expect([python['shop/cart.py'].frameDepth, python['shop/tax.py'].frameDepth]).toEqual([0.5, 1]);
    expect([node['web/cart.ts'].frameDepth, node['web/tax.ts'].frameDepth]).toEqual([1, 0.5]);
  });

  test('of a library hardly count for a file of the same name', () => {
    expect(
      mentionsIn('Crash\n  File "/usr/lib/requests/utils.py", line 3, in get')['shop/utils.py'].frame,
    ).toBeLessThan(0.5);
  });
});

test.each([
  ['Look at `shop/cart.py`.', 'shop/cart.py'],
  ['see (tax.ts)', 'web/tax.ts'],
  ['fix @web/tax.ts', 'web/tax.ts'],
  ['fix SHOP\\Tax.py', 'shop/tax.py'],
  ['fix app/(shop)/[id]/page.tsx', 'app/(shop)/[id]/page.tsx'],
  ['fix app/page.tsx', 'app/page.tsx'],
  ['update docs/my notes.md', 'docs/my notes.md'],
  ['slim down the Dockerfile', 'deploy/Dockerfile'],
  ['fix gro\u0308ße.py', 'src/größe.py'],
])('%s names %s', (task, path) => {
  const named = Object.entries(mentionsIn(task)).filter(([, mention]) => mention.path === 1);
  expect(named.map(([found]) => found)).toEqual([path]);
});

test('a link gives its file and line', () => {
  expect(
    mentionsIn('Rounding\nhttps://example.com/acme/shop/blob/main/shop/tax.py#L40-L44')['shop/tax.py'],
  ).toMatchObject({ path: 1, places: [{ line: 40 }] });
});
