import type { Commit } from '../../src/engine/files/git/commits';
import { COMMITS, MAX_PATHS } from '../../src/engine/files/git/commits';
import { gitAt, runGit } from '../../src/engine/files/git/run-git';
import { hashTerm } from '../../src/engine/text/terms';
import { remember } from './cache';

/** Reads the history behind all of `tips` once, and gives for any of them the commits that the engine would read. */
export async function historyOf(folder: string, tips: string[]): Promise<(tip: string) => Commit[]> {
  const input = [...new Set(tips)].sort().join('\n');
  const log = await remember(`log-${hashTerm(input)}`, async () => {
    const args = ['log', '--stdin', '--date-order', '--format=%x00%H %P:%s', '--name-only', '--no-renames'];
    const output = await runGit(gitAt(), folder, args, `${input}\n`);
    if (output === undefined) throw new Error(`${folder} lacks a commit that a task names. Fetch it.`);
    return output;
  });
  const commits = log
    .split('\0')
    .slice(1)
    .map((record) => {
      const [id = '', ...parents] = record.slice(0, record.indexOf(':')).trim().split(' ');
      const [subject = '', ...paths] = record.slice(record.indexOf(':') + 1).split('\n');
      return { id, parents, subject: subject.slice(0, 200), paths: paths.filter(Boolean) };
    });

  return (tip) => {
    const first = commits.findIndex(({ id }) => id.startsWith(tip));
    // In date order no commit comes after its parent, so one pass finds all ancestors and nothing newer.
    const reached = new Set([commits[first]!.id]);
    const ancestors: Commit[] = [];
    for (let at = first; at < commits.length && ancestors.length < COMMITS; at++) {
      const commit = commits[at]!;
      if (!reached.delete(commit.id)) continue;
      for (const parent of commit.parents) reached.add(parent);
      if (commit.parents.length < 2) ancestors.push(commit);
    }
    return ancestors.filter(({ paths }) => paths.length > 0 && paths.length <= MAX_PATHS);
  };
}
