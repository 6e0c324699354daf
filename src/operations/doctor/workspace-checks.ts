import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { CONFIG_FILE, readConfig } from '../../engine/files/config/config';
import { gitFaultIn } from '../../engine/files/git/git-fault';
import type { Git } from '../../engine/files/git/run-git';
import { checkRules } from '../../engine/files/list/check-rules';
import { repositoryFolderOf } from '../../engine/files/roots';
import type { Grammar } from '../../engine/languages/language';
import { NO_FILES } from '../../engine/task/task-text';
import { formatCount, formatNumber } from '../../engine/text/numbers';
import type { Workspace } from '../../engine/workspace';
import { type Finding, findingOf } from './finding';

export async function checkConfig(folder: string): Promise<Finding> {
  const path = join(folder, CONFIG_FILE);
  try {
    await readConfig(folder);
    const message = existsSync(path)
      ? `${path} is valid.`
      : `There is no ${CONFIG_FILE}, so the defaults apply.`;
    return { check: 'config', level: 'ok', message };
  } catch (error) {
    return findingOf('config', 'error', error, `Correct ${path}, or delete it.`);
  }
}

/** The ignore rules and globs that do nothing. */
export async function checkVoidRules({ roots, inventory }: Workspace): Promise<Finding[]> {
  const messages = [...inventory.warnings];
  for (const { folder, prefix } of roots) {
    const inRoot = (paths: Iterable<string>) =>
      [...paths].filter((path) => path.startsWith(prefix)).map((path) => path.slice(prefix.length));
    messages.push(
      ...(await checkRules(folder, inRoot(inventory.files.keys()), inRoot(inventory.leftOut.keys()))),
    );
  }
  return messages.map((message) => findingOf('config', 'warning', message, 'Correct or remove it.'));
}

export async function checkGit(folder: string, git?: Git): Promise<Finding> {
  const found = (message: string): Finding => ({ check: 'git', level: 'ok', message });
  if (!repositoryFolderOf(folder))
    return found(`${folder} is not in a repository, so ranking uses no history.`);
  if (!git) return found('Git is turned off, so ranking uses no history.');
  const fault = await gitFaultIn(git, folder);
  if (!fault) return found(`Git reads ${folder}.`);
  const message = `${fault.cause}, so there are no diffs and ranking uses no history.`;
  return { check: 'git', level: 'warning', message, fix: fault.fix };
}

/** The index, and the grammars of the languages in it. */
export async function checkIndex(workspace: Workspace): Promise<Finding[]> {
  try {
    const { files, unparsed } = await workspace.query((corpus, totals) => ({
      files: corpus.files,
      unparsed: totals().unparsed,
    }));
    const skipped = (await workspace.skipped()).length;
    const message = `${formatCount(files.length, 'file')}, ${formatNumber(files.length - unparsed)} parsed so far, ${formatNumber(skipped)} skipped.`;
    const grammars = new Map(
      files.flatMap(({ language: { id, grammar } }) => (grammar ? [[id, grammar]] : [])),
    );
    return [
      files.length > 0 ? { check: 'index', level: 'ok', message } : indexFinding('warning', NO_FILES),
      ...workspace.warnings
        .filter((warning) => !workspace.inventory.warnings.includes(warning))
        .map((warning) => indexFinding('warning', warning)),
      ...(await checkGrammars(grammars)),
    ];
  } catch (error) {
    return [indexFinding('error', error)];
  }
}

function indexFinding(level: Finding['level'], error: unknown): Finding {
  return findingOf('index', level, error, 'Run "pith index" to see what is read and what is skipped.');
}

async function checkGrammars(grammars: Map<string, Grammar>): Promise<Finding[]> {
  const { queryOf } = await import('../../engine/languages/parser/grammars');
  const failures: Finding[] = [];
  for (const grammar of grammars.values()) {
    await queryOf(grammar).catch((error: unknown) =>
      failures.push(findingOf('grammars', 'warning', error, 'Install Pith again.')),
    );
  }
  const message =
    grammars.size > 0 ? `Loaded ${[...grammars.keys()].sort().join(', ')}.` : 'No file needs one.';
  return failures.length > 0 ? failures : [{ check: 'grammars', level: 'ok', message }];
}
