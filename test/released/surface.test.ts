import { readFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { currentSurface, SURFACE_FILE } from '../../scripts/surface';
import { brokenLines } from '../../scripts/surface/satisfies';

const recorded = readFileSync(SURFACE_FILE, 'utf8').split('\n').filter(Boolean);
let current;

beforeAll(async () => {
  current = await currentSurface();
}, 120_000);

test('nothing that a program may rely on is gone', () => {
  expect(brokenLines(recorded, current)).toEqual([]);
});

test('what is new is on record', () => {
  expect(
    current.filter((line) => !recorded.includes(line)),
    'If these are to stay for ever, run "npm run surface"',
  ).toEqual([]);
});
