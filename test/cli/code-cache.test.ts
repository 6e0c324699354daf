import { chmodSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { pith } from '../support/cli';
import { useNewHome } from '../support/workspaces';

test('compiled code is kept and used, unless it is damaged or others could have written it', async () => {
  const folder = join(useNewHome({ 'cache/other': '' }), 'cache/code');
  const run = () => pith(['cost'], { input: 'walrus' });
  const first = await run();
  expect(first).toMatchObject({ code: 0, stderr: '' });
  const path = join(folder, readdirSync(folder)[0]);
  const isReplacedByRun = async () => {
    const before = statSync(path).mtimeMs;
    expect(await run()).toEqual(first);
    return statSync(path).mtimeMs !== before;
  };
  expect(await isReplacedByRun()).toBe(false);

  writeFileSync(path, readFileSync(path).fill(7, 1000, 9000));
  expect(await isReplacedByRun()).toBe(true);
  chmodSync(path, 0o666);
  expect(await isReplacedByRun()).toBe(process.platform !== 'win32');
  expect(readdirSync(folder)).toHaveLength(1);
});
