import { join } from 'node:path';
import { repositoryFolderOf } from '../roots';
import { stampOf, statusOf } from '../stamp';
import { type Git, runGit } from './run-git';
import { sharedGitFolderOf } from './worktrees';

export interface Commit {
  subject: string;
  /** Relative to the folder that was asked about. */
  paths: string[];
}

export const COMMITS = 4000;
/** A commit that touches more is a reformatting or a move, and says nothing of any one file. */
export const MAX_PATHS = 20;

export async function headOf(git: Git, folder: string): Promise<string | undefined> {
  return (await runGit(git, folder, ['rev-parse', '--verify', '--quiet', 'HEAD']))?.trim();
}

export async function isShallow(git: Git, folder: string): Promise<boolean> {
  return (await runGit(git, folder, ['rev-parse', '--is-shallow-repository']))?.trim() === 'true';
}

/** Changes when a shallow clone is deepened, which brings commits and leaves HEAD where it is. Empty for a whole one. */
export async function depthStampOf(folder: string): Promise<string> {
  const top = repositoryFolderOf(folder);
  const stats = top && statusOf(join(await sharedGitFolderOf(top), 'shallow'));
  return stats ? stampOf(stats) : '';
}

/** The latest commits up to `head`, newest first. It compares trees only, so it needs no file's content. */
export async function readCommits(git: Git, folder: string, head: string): Promise<Commit[]> {
  const log = await runGit(git, folder, [
    ...[
      'log',
      `--max-count=${COMMITS}`,
      '--no-merges',
      '--format=%x00%p:%s',
      '--encoding=UTF-8',
      '--no-color',
    ],
    ...['--name-only', '--root', '--relative', '--no-renames', '--no-ext-diff', '--no-textconv', head, '--'],
  ]);
  const commits = (log ?? '')
    .split('\0')
    .map((record) => {
      const [subject = '', ...paths] = record.slice(record.indexOf(':') + 1).split('\n');
      return {
        subject: subject.slice(0, 200),
        paths: paths.filter(Boolean),
        isFirst: record.startsWith(':'),
      };
    })
    .filter(({ paths }) => paths.length > 0 && paths.length <= MAX_PATHS);
  // The commit at which a shallow clone is cut off seems to add every file.
  const isCut = commits.some(({ isFirst }) => isFirst) && (await isShallow(git, folder));
  return commits.flatMap(({ isFirst, ...commit }) => (isCut && isFirst ? [] : commit));
}
