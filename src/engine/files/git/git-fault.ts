import { PithError } from '../../base/errors';
import { askGit, type Git } from './run-git';

/** Why git can say nothing about `folder`, and the next step. Undefined if it can. */
export async function gitFaultIn(
  git: Git,
  folder: string,
): Promise<{ cause: string; fix: string } | undefined> {
  if (!(await git.program()))
    return {
      cause: 'Git was not found',
      fix: 'Install it and put it on your PATH, or set git.path in VS Code.',
    };
  const { output, complaint = '' } = await askGit(git, folder, ['rev-parse', '--git-dir']);
  if (output) return undefined;
  // The setting's name is the one part of the refusal that git does not translate.
  return complaint.includes('safe.directory')
    ? {
        cause: `Git refuses ${folder}, as another user owns the repository`,
        fix: 'If you trust it, add it to safe.directory: "git status" there prints the command.',
      }
    : { cause: `Git cannot read ${folder}`, fix: 'Run "git status" there to see why.' };
}

/** For after a command has failed, before the failure is put down to anything else. */
export async function requireGitIn(git: Git, folder: string): Promise<void> {
  const fault = await gitFaultIn(git, folder);
  if (fault) throw new PithError('no-git', `${fault.cause}. ${fault.fix}`);
}
