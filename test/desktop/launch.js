// Downloads desktop VS Code, installs the packaged extension in a new profile, and runs smoke.cjs in it.
import { mkdtempSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runTests, runVSCodeCommand } from '@vscode/test-electron';

const repository = join(import.meta.dirname, '../..');
const { name, version } = JSON.parse(readFileSync(join(repository, 'package.json'), 'utf8'));

// Outside the checkout, which is the workspace. The name is short, since a socket's path must be.
const home = mkdtempSync(join(tmpdir(), 'p'));
const cachePath = join(home, 'code');
const profile = [`--user-data-dir=${join(home, 'u')}`, `--extensions-dir=${join(home, 'extensions')}`];

await runVSCodeCommand([...profile, '--install-extension', join(repository, `${name}-${version}.vsix`)], {
  cachePath,
});
await runTests({
  cachePath,
  extensionDevelopmentPath: join(repository, 'test/e2e/probe'),
  extensionTestsPath: join(import.meta.dirname, 'smoke.cjs'),
  extensionTestsEnv: { PITH_HOME: join(home, 'pith') },
  launchArgs: [repository, ...profile],
});
