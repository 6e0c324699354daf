import { hash } from 'node:crypto';
import { onTestFinished, vi } from 'vitest';
import { blobOf } from '../../src/engine/base/packed';
import { operations, runOperation, Workspace, type WorkspaceOptions } from '../../src/operations';
import { type Files, makeFolder } from './folders';

/** Closed when the test ends. One worker is enough, and starts sooner than several. */
export function open(root: string | string[], options: Partial<WorkspaceOptions> = {}): Workspace {
  const workspace = new Workspace({ roots: [root].flat(), ...options, pool: { size: 1, ...options.pool } });
  onTestFinished(() => workspace.close());
  return workspace;
}

export function promptFor(workspace: Workspace, task: string, more = {}) {
  return runOperation(operations.prompt, workspace, { task, ...more });
}

export function indexOf(workspace: Workspace) {
  return runOperation(operations.index, workspace, {});
}

export async function pathsFound(workspace: Workspace, query: string): Promise<string[]> {
  const { files } = await runOperation(operations.find, workspace, { query });
  return files.map(({ path }) => path);
}

export function indexedPaths(workspace: Workspace): Promise<string[]> {
  return workspace.query(async ({ files }) => files.map(({ path }) => path));
}

/** The reason for each skipped path. */
export async function skippedIn(workspace: Workspace): Promise<Record<string, string>> {
  const { skipped } = await indexOf(workspace);
  return Object.fromEntries(skipped.map(({ path, reason }) => [path, reason]));
}

export function stubEnv(name: string, value: string | undefined): void {
  vi.stubEnv(name, value);
  onTestFinished(() => void vi.unstubAllEnvs());
}

/** Gives the rest of this test a cache and settings of its own. */
export function useNewHome(files?: Files): string {
  const home = makeFolder(files);
  stubEnv('PITH_HOME', home);
  return home;
}

/** All that an index holds, in a form that can be compared. */
export async function contentsOf(workspace: Workspace) {
  const totals = await workspace.indexFully();
  return workspace.query(async ({ files, logs }) => ({
    ...totals,
    files: files.map(({ path, language, analysis }) => [path, language.id, hash('sha1', blobOf(analysis))]),
    logs: hash('sha1', JSON.stringify(logs)),
  }));
}

/** What an index of `root` holds when it is built from nothing. */
export async function freshContentsOf(root: string | string[], options?: Partial<WorkspaceOptions>) {
  const home = process.env.PITH_HOME;
  process.env.PITH_HOME = makeFolder();
  const workspace = open(root, options);
  try {
    return await contentsOf(workspace);
  } finally {
    process.env.PITH_HOME = home;
    await workspace.close();
  }
}
