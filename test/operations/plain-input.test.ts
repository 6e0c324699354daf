import { expect, test } from 'vitest';
import { operations } from '../../src/operations';
import { plainInput } from '../../src/operations/plain-input';

const plain = (given) => plainInput(operations.prompt.input, given);

test.each([
  ['budget', [null, '', ' ', 'null', 'None', []]],
  ['within', [null, '', []]],
  ['diff', [null, '']],
  ['pin', [null, '']],
  ['detail', [null, '']],
])('an optional %s can be left empty', (name, values) => {
  for (const value of values) expect(plain({ [name]: value })).toEqual({});
});

test.each([
  ['budget', ['2000', ' 2000 ', '2,000', '2k', '2000.0', 2000], 2000],
  ['diff', ['true', 'True', 1, '1', true], true],
  ['diff', ['false', 'FALSE', 0, false], false],
  ['pin', ['a.ts', '["a.ts"]', ['a.ts', '', null]], ['a.ts']],
  ['pin', [[], [''], [null], '[]'], []],
  ['pin', ['app/[id].tsx'], ['app/[id].tsx']],
  ['pin', ['*.{ts,tsx}'], ['*.{ts,tsx}']],
  ['within', ['src', ['src']], 'src'],
  ['task', [404], '404'],
  ['detail', ['{"a.ts": "full"}'], { 'a.ts': 'full' }],
  ['models', ['[{"id": "m", "input": "3", "name": null}]', { id: 'm', input: 3 }], [{ id: 'm', input: 3 }]],
])('%s takes %j', (name, values, meant) => {
  for (const value of values) expect(plain({ [name]: value })).toEqual({ [name]: meant });
});

test.each([
  { task: '' },
  { task: null },
  { task: ' ["a"] ' },
  { within: 'None' },
  { within: ['a', 'b'] },
  { budget: 'many' },
  { budget: '0x10' },
  { budget: true },
  { diff: 'perhaps' },
  { constructor: null },
])('%j stays as it is', (given) => {
  expect(plain(given)).toEqual(given);
});
