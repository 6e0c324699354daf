import { expect, test } from 'vitest';
import { afterEdits } from '../../src/extension/panel/moved-lines';
import { parseLines } from '../../webview/lines';
import { qualifiersOf } from '../../webview/namesakes';
import { setDetail, setLines, tickSlice } from '../../webview/selection';

test.each([
  ['above', { first: 2, last: 2, endsAtLineStart: false, added: 3 }, 'a.ts:13-23'],
  ['just before', { first: 8, last: 10, endsAtLineStart: true, added: -2 }, 'a.ts:8-18'],
  ['inside', { first: 12, last: 12, endsAtLineStart: false, added: 1 }, 'a.ts:10-21'],
  ['that deletes the last line', { first: 20, last: 21, endsAtLineStart: true, added: -1 }, 'a.ts:10-19'],
  ['below', { first: 21, last: 21, endsAtLineStart: true, added: 5 }, 'a.ts:10-20'],
  ['of the whole file', { first: 1, last: 90, endsAtLineStart: true, added: 5 }, 'a.ts:10-20'],
])('chosen lines follow an edit %s', (_, edit, expected) => {
  expect(afterEdits(['a.ts:10-20', 'b.ts:10-20', 'a.ts'], 'a.ts', [edit])).toEqual([
    expected,
    'b.ts:10-20',
    'a.ts',
  ]);
});

test('of a level of detail and a ticked slice, the later choice wins', () => {
  const ticked = tickSlice(
    { pin: [], exclude: ['a.ts:1-9'], detail: { 'a.ts': 'path' } },
    'a.ts',
    [3, 4],
    true,
  );
  expect(ticked).toEqual({ pin: ['a.ts:3-4'], exclude: ['a.ts:1-2', 'a.ts:5-9'], detail: {} });
  expect(setDetail(ticked, 'a.ts', 'signatures')).toMatchObject({
    pin: [],
    detail: { 'a.ts': 'signatures' },
  });
});

test('typed lines are put in order and joined', () => {
  expect(parseLines('55, 40 – 10 41-42，７')).toEqual([
    [7, 7],
    [10, 42],
    [55, 55],
  ]);
  expect(parseLines(' ')).toEqual([]);
});

test.each(['ten', '0-4', '3-', '-3', '1-2-3', '1.5', '9'.repeat(30)])('"%s" names no lines', (typed) => {
  expect(parseLines(typed)).toBeUndefined();
});

test('typed lines replace all that was chosen of their file', () => {
  const before = { pin: ['a.ts', 'b.ts'], exclude: ['a.ts:4-5'], detail: { 'a.ts': 'full' as const } };
  expect(
    setLines(before, 'a.ts', [
      [1, 2],
      [5, 9],
    ]),
  ).toEqual({
    pin: ['b.ts', 'a.ts:1-2', 'a.ts:5-9'],
    exclude: ['a.ts:3-4', 'a.ts:10-99999999'],
    detail: {},
  });
  expect(setLines(before, 'a.ts', [])).toEqual({ pin: ['b.ts'], exclude: [], detail: {} });
});

test('files of one name are told apart by the part of the folder that differs', () => {
  const paths = [
    'apps/web/src/index.ts',
    'apps/api/src/index.ts',
    'apps/index.ts',
    'index.ts',
    'apps/own.ts',
  ];
  expect([...qualifiersOf(paths).values()]).toEqual(['web', 'api', 'apps', '.']);
});
