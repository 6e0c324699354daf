import { type Git, runGit } from './git';

export interface Commit {
  subject: string;
  /** Relative to the folder that was asked about. */
  paths: string[];
}

const COMMITS = 4000;
/** A commit that touches more is a reformatting or a move, and says nothing of any one file. */
const MAX_PATHS = 20;

export async function headOf(git: Git, folder: string): Promise<string | undefined> {
  return (await runGit(git, folder, ['rev-parse', '--verify', '--quiet', 'HEAD']))?.trim();
}

/** The latest commits up to `head`, newest first. It compares trees only, so it needs no file's content. */
export async function readCommits(git: Git, folder: string, head: string): Promise<Commit[]> {
  const log = await runGit(git, folder, [
    ...['log', `--max-count=${COMMITS}`, '--no-merges', '--format=%x00%s', '--encoding=UTF-8', '--no-color'],
    ...['--name-only', '--root', '--relative', '--no-renames', '--no-ext-diff', '--no-textconv', head, '--'],
  ]);
  return (log ?? '')
    .split('\0')
    .map((record) => {
      const [subject = '', ...paths] = record.split('\n');
      return { subject: subject.slice(0, 200), paths: paths.filter(Boolean) };
    })
    .filter(({ paths }) => paths.length > 0 && paths.length <= MAX_PATHS);
}
