import { readFileSync, statSync } from 'node:fs';
import { listFiles, PackageManager } from '@vscode/vsce';
import { expect, test } from 'vitest';
import { name, version } from '../../package.json';

test('the extension holds only what runs, in under 20 MB', async () => {
  const files = await listFiles({ packageManager: PackageManager.None });
  const runs =
    /^(?:dist\/.*\.(?:c?js|mjs|wasm|scm|bin|css|ttf|json|txt)|media\/.*|package\.json|README\.md|LICENSE)$/;
  expect(files).toEqual(expect.arrayContaining(['dist/extension.cjs', 'dist/THIRD_PARTY_NOTICES.txt']));
  expect(files.filter((path) => !runs.test(path) || path.includes('library'))).toEqual([]);
  expect(statSync(`${name}-${version}.vsix`).size).toBeLessThan(20_000_000);
});

test('the code in the extension host does not sniff navigator, which VS Code logs as an error', () => {
  expect(readFileSync('dist/extension.cjs', 'utf8').match(/.{0,40}\bnavigator\b.{0,40}/g)).toBeNull();
});

test('each thing that it bundles has the text of its licence', () => {
  const notices = readFileSync('dist/THIRD_PARTY_NOTICES.txt', 'utf8').split(/^-{80}$/m);
  const titleOf = (notice) => notice.trim().split('\n')[0];
  expect(notices.map(titleOf).join()).toMatch(/onnxruntime-web.*sql\.js.*web-tree-sitter/);
  expect(notices.filter((notice) => notice.length < 600).map(titleOf)).toEqual([]);
});
