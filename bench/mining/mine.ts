import { append, sum } from '../../src/engine/base/collections';
import { gitAt, runGit } from '../../src/engine/files/git/run-git';
import { roleOfPath } from '../../src/engine/index/roles';
import { languageOf } from '../../src/engine/languages/registry';
import type { LineRange } from '../../src/engine/text/ranges';
import type { Task } from '../ranking/tasks';
import { taskOfBody, taskOfSubject } from './messages';

const COMMITS = 5000;
/** A larger change is more than one line can ask for. */
const MOST = { files: 4, lines: 80, hunks: 10, paths: 12 };
const git = gitAt();

export type MinedTask = Omit<Task, 'set'> & { body?: string };

/** The newest `count` commits that make a task: each is asked at its parent, and answered by the lines it changed. */
export async function mine(repo: string, folder: string, count: number): Promise<MinedTask[]> {
  const format = '--format=%x01%H%x00%P%x00%s%x00%b%x00';
  const log = await runGit(git, folder, [
    'log',
    `-${COMMITS}`,
    '--no-merges',
    '--no-renames',
    '--name-status',
    format,
  ]);
  if (log === undefined) throw new Error(`Clone ${repo} into ${folder}.`);
  const tasks = new Map<string, MinedTask>();
  for (const record of log.split('\x01').slice(1)) {
    const [commit = '', parent, subject = '', body = '', listing = ''] = record.split('\0');
    const query = taskOfSubject(subject);
    const changes = Array.from(listing.matchAll(/^(\w)\t(.+)$/gm), ([, status, path]) => ({
      path: path!,
      isEdit: status === 'M',
      role: roleOfPath(path!, languageOf(path!)),
    }));
    const sources = changes.filter(({ role }) => role === 'source');
    if (!query || !parent || tasks.has(query) || changes.length > MOST.paths) continue;
    if (sources.length === 0 || sources.length > MOST.files || sources.some(({ isEdit }) => !isEdit))
      continue;

    const files = sources.map(({ path }) => path);
    const { lines, size } = await changedLines(folder, parent, commit, files);
    const hunks = sum(Object.values(lines), ({ length }) => length);
    if (size > MOST.lines || hunks > MOST.hunks || files.some((path) => !lines[path])) continue;
    tasks.set(query, {
      id: `${repo}@${commit.slice(0, 12)}`,
      repo,
      commit: parent,
      language: languageOf(files[0]!).id,
      query,
      files,
      lines,
      tests: changes.flatMap(({ path, role, isEdit }) => (role === 'test' && isEdit ? path : [])),
      body: taskOfBody(body),
    });
    if (tasks.size === count) break;
  }
  return [...tasks.values()];
}

/** The lines of `parent` that are rewritten or inserted after, and how many lines go and come. */
async function changedLines(folder: string, parent: string, commit: string, paths: string[]) {
  const lines = new Map<string, LineRange[]>();
  let size = 0;
  for (const path of paths) {
    const diff = await runGit(git, folder, ['diff', '--unified=0', `${parent}:${path}`, `${commit}:${path}`]);
    for (const [, first, removed = 1, added = 1] of diff?.matchAll(
      /^@@ -(\d+)(?:,(\d+))? \+\d+(?:,(\d+))? @@/gm,
    ) ?? []) {
      append(lines, path, [Number(first), Number(first) + Math.max(0, Number(removed) - 1)]);
      size += Number(removed) + Number(added);
    }
  }
  return { lines: Object.fromEntries(lines), size };
}
