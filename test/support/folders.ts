import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll } from 'vitest';

export type Files = Record<string, string | Uint8Array>;

const scratch = realpathSync.native(mkdtempSync(join(tmpdir(), 'pith-test-')));
// Some tests run Pith as another user.
chmodSync(scratch, 0o755);
afterAll(() => rmSync(scratch, { recursive: true, force: true, maxRetries: 3 }));

let folderCount = 0;

export function makeFolder(files: Files = {}): string {
  const folder = join(scratch, `folder${++folderCount}`);
  mkdirSync(folder);
  writeFiles(folder, files);
  return folder;
}

export function writeFiles(folder: string, files: Files): void {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
}

/** A copy of the sample project, away from this repository's own history and ignore rules. */
export function makeShop(more: Files = {}): string {
  const folder = makeFolder();
  cpSync(join(import.meta.dirname, '../workspaces/shop'), folder, { recursive: true });
  writeFiles(folder, more);
  return folder;
}

const GIT_SETTINGS = [
  'user.name=Test',
  'user.email=test@example.invalid',
  'init.defaultBranch=main',
  'protocol.file.allow=always',
  'gc.auto=0',
].flatMap((setting) => ['-c', setting]);

export function git(folder: string, ...args: string[]): string {
  return execFileSync('git', [...GIT_SETTINGS, ...args], { cwd: folder, encoding: 'utf8', stdio: 'pipe' });
}

export function commitAll(folder: string, message = 'Change'): void {
  git(folder, 'add', '--all');
  git(folder, 'commit', '--quiet', '--allow-empty', '--message', message);
}

export function makeRepository(files: Files = {}): string {
  const folder = makeFolder(files);
  git(folder, 'init', '--quiet');
  commitAll(folder, 'Start');
  return folder;
}

/** A real worktree of `repository`, on a branch of its own, with these changes. */
export function makeWorktree(repository: string, files: Files = {}, folder = makeFolder()): string {
  git(repository, 'worktree', 'add', '--quiet', folder);
  writeFiles(folder, files);
  return folder;
}
