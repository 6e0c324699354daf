import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { applySetup, planSetup, type SetupRequest } from '../../../src/operations/setup';
import { type Files, makeFolder } from '../../support/folders';
import { stubEnv } from '../../support/workspaces';

export const SERVER = { command: 'pith', args: ['mcp', '--root', '.'] };

/** Points every variable that leads to a client's files at a scratch folder, here and in child processes. */
export function useScratchHome(files?: Files): string {
  const home = makeFolder(files);
  for (const name of ['HOME', 'USERPROFILE']) stubEnv(name, home);
  for (const name of [
    'XDG_CONFIG_HOME',
    'APPDATA',
    'CODEX_HOME',
    'CLAUDE_CONFIG_DIR',
    'LOCALAPPDATA',
    'GEMINI_CLI_HOME',
  ])
    stubEnv(name, undefined);
  return home;
}

export async function setUp(project: string, request: Partial<SetupRequest>) {
  const plan = await planSetup({ project, server: SERVER, ...request });
  return { ...plan, outcome: await applySetup(plan.changes) };
}

export function read(...segments: string[]): string {
  return readFileSync(join(...segments), 'utf8');
}
