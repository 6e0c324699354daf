import { expect, test } from 'vitest';
import { meantBy } from '../../../src/engine/base/nearest';

const OPTIONS = ['main', 'markdown', 'xml', 'release/checkout-flow'];

test.each([
  ['mian', 'main'],
  ['XML', 'xml'],
  ['mark', 'markdown'],
  ['checkout', 'release/checkout-flow'],
  ['qq', undefined],
  ['banana', undefined],
  ['', undefined],
])('by "%s" is meant %s', (typed, meant) => {
  expect(meantBy(typed, OPTIONS)).toBe(meant);
});
