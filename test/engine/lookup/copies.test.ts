import { expect, test } from 'vitest';
import { findCopies } from '../../../src/engine/lookup/report/copies';
import { corpusOf } from '../../support/corpus';

const total = (name: string, row: string, extra = '') => `def ${name}(${row}s, rate):
    total = 0
    for ${row} in ${row}s:
        if ${row}.is_free or ${row}.count < 1:
            continue
        total += round(${row}.price * ${row}.count, 2)${extra}
    return apply_tax(total, rate) - discount(${row}s)
`;
const OTHER = `def parse(text):
    words = text.strip().split(",")
    while words and not words[-1]:
        words.pop()
    seen = {word.lower(): len(word) for word in words}
    return sorted(seen.items(), key=by_size)
`;

test('functions with other names, variables or a line more are near copies, and tests are left out', async () => {
  const corpus = corpusOf({
    'cart.py': `${total('cart_total', 'item')}\n${OTHER}`,
    'order.py': total('order_total', 'line', '\n        log(total)  # for the audit'),
    'short.py': 'def a(x):\n    return x\n\ndef b(x):\n    return x\n',
    'tests/test_cart.py': total('expected', 'item'),
  });
  expect(await findCopies(corpus, corpus.files)).toEqual([
    {
      similarity: expect.toSatisfy((value) => value >= 0.8 && value < 1),
      functions: [
        { path: 'cart.py', lines: [1, 7], name: 'cart_total' },
        { path: 'order.py', lines: [1, 8], name: 'order_total' },
      ],
    },
  ]);
});
