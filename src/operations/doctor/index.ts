import * as z from 'zod';
import { version } from '../../../package.json';
import { resolveRoots } from '../../engine/files/roots';
import type { Workspace } from '../../engine/workspace';
import { defineOperation } from '../operation';
import type { ServerCommand } from '../setup';
import { type DoctorResult, type Finding, findingOf } from './finding';
import { checkCache, checkModels } from './machine-checks';
import { checkSemantic } from './semantic-check';
import { checkConfig, checkGit, checkIndex, checkVoidRules } from './workspace-checks';

/** Never fails: what is wrong is its result. */
export const doctor = defineOperation({
  input: z.object({}),
  run: (workspace) => diagnose(workspace),
  text: ({ version, findings }) => `Pith ${version}\n${findings.map(describe).join('')}`,
  notes: () => [],
});

/** With `server`, the entries that equal it are started too. Only the command line gives one: no tool starts a process. */
export async function diagnose(workspace: Workspace, server?: ServerCommand): Promise<DoctorResult> {
  const findings = [...(await checkWorkspace(workspace, server)), await checkCache(), await checkModels()];
  return { ok: findings.every(({ level }) => level !== 'error'), version, findings };
}

async function checkWorkspace(workspace: Workspace, server?: ServerCommand): Promise<Finding[]> {
  let folders: string[];
  try {
    // Resolved again, since a folder may have gone after it was opened.
    folders = resolveRoots(workspace.roots.map(({ givenFolder }) => givenFolder)).map(({ folder }) => folder);
  } catch (error) {
    return [findingOf('roots', 'error', error, 'Give the folder of your project with --root.')];
  }
  const { checkAgents } = await import('./agent-checks');
  const configs = await Promise.all(folders.map(checkConfig));
  // The index would only repeat a config's fault.
  const ofIndex = configs.every(({ level }) => level === 'ok') ? await checkIndex(workspace) : [];
  const hasIndex = ofIndex[0] !== undefined && ofIndex[0].level !== 'error';
  return [
    { check: 'roots', level: 'ok', message: folders.join(', ') },
    ...configs,
    ...(hasIndex ? await checkVoidRules(workspace) : []),
    ...ofIndex,
    ...(hasIndex ? [await checkSemantic(workspace)] : []),
    ...(await Promise.all(folders.map((folder) => checkGit(folder, workspace.git)))),
    ...(await checkAgents(folders[0]!, server)),
  ];
}

function describe({ check, level, message, fix }: Finding): string {
  return `${level.padEnd(8)}${check.padEnd(9)}${message}\n${fix ? `${' '.repeat(17)}Fix: ${fix}\n` : ''}`;
}
