import { execFile } from 'node:child_process';
import { PithError } from '../../base/errors';
import { thisPlatform } from '../../base/platform';
import { findGit } from './find-git';
import { hasSlowRule, LIST_RULE_FILES, matchesRules } from './slow-rules';

// A workspace's .git/config is untrusted. These turn off the settings through which the read-only commands that Pith
// uses would run a program. A command that reads the work tree also needs `withoutFilters`.
// The monitor is left empty, since git before 2.36 would take "false" for the name of a program.
const SAFE_SETTINGS = ['core.fsmonitor=', 'log.showSignature=false', 'core.quotePath=false'];
const SAFE_ENVIRONMENT = {
  // A partial clone fetches missing objects unasked. Older versions of git know only the second way to forbid it.
  GIT_NO_LAZY_FETCH: '1',
  GIT_ALLOW_PROTOCOL: 'none',
  GIT_OPTIONAL_LOCKS: '0',
  GIT_TERMINAL_PROMPT: '0',
};
// Set when Pith runs in a git hook; they would point every root at the hook's repository.
const REPOSITORY_VARIABLES = /^GIT_(DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|PREFIX)$/i;
const DEADLINE_MS = 60_000;
const PATIENCE_MS = 1000;

interface Answer {
  output?: Buffer;
  complaint?: string;
}

/** The git that a workspace runs. */
export interface Git {
  /** Undefined if there is none. */
  program(): Promise<string | undefined>;
}

/** The search is made once, and again for as long as it finds nothing. */
export function gitAt(preferred: string[] = []): Git {
  let search: Promise<string | undefined> | undefined;
  return {
    async program() {
      const found = await (search ??= findGit(preferred, thisPlatform()));
      if (!found) search = undefined;
      return found;
    },
  };
}

/** What git prints, or undefined if it is missing or fails. */
export async function runGit(
  git: Git,
  folder: string,
  args: string[],
  input = '',
): Promise<string | undefined> {
  return (await askGit(git, folder, args, input)).output?.toString();
}

/** There is no output if git is missing or fails. */
export async function askGit(git: Git, folder: string, args: string[], input = ''): Promise<Answer> {
  if (!matchesRules(args)) return execute(git, folder, args, input);
  // A slow git is at work on a large repository, or is caught in a rule. Only then is it worth looking for one.
  const done = new AbortController();
  const endIfCaught = async () => {
    const { output } = await execute(git, folder, LIST_RULE_FILES, '', done.signal);
    if (!done.signal.aborted && (await hasSlowRule(folder, splitRecords(output?.toString())))) done.abort();
  };
  const timer = setTimeout(() => void endIfCaught(), PATIENCE_MS);
  const answer = await execute(git, folder, args, input, done.signal);
  clearTimeout(timer);
  done.abort();
  return answer;
}

async function execute(
  git: Git,
  folder: string,
  args: string[],
  input: string,
  signal?: AbortSignal,
): Promise<Answer> {
  const program = await git.program();
  if (!program) return {};
  const inherited = Object.entries(process.env).filter(([name]) => !REPOSITORY_VARIABLES.test(name));
  return new Promise((resolve) => {
    const options = {
      cwd: folder,
      encoding: 'buffer' as const,
      env: { ...Object.fromEntries(inherited), ...SAFE_ENVIRONMENT },
      maxBuffer: 2 ** 28,
      timeout: DEADLINE_MS,
      signal,
      windowsHide: true,
    };
    const words = ['--no-pager', ...SAFE_SETTINGS.flatMap((setting) => ['-c', setting]), ...args];
    try {
      const child = execFile(program, words, options, (error, output, complaint) =>
        resolve(error ? { complaint: complaint.toString() } : { output }),
      );
      // A failing git closes its input early; the callback reports the failure.
      child.stdin?.on('error', () => undefined).end(input);
    } catch {
      // Node throws some failures to start, such as that of a program for another processor.
      resolve({});
    }
  });
}

export function splitRecords(output: string | undefined): string[] {
  return output?.split('\0').filter(Boolean) ?? [];
}

/** The settings that turn off every filter, which git would run on a file to tell whether it has changed. */
export async function withoutFilters(git: Git, folder: string): Promise<string[]> {
  const keys = splitRecords(
    await runGit(git, folder, ['config', '-z', '--name-only', '--get-regexp', '^filter\\.']),
  );
  const filters = new Set(keys.map((key) => key.slice(0, key.lastIndexOf('.'))));
  // Neither would reach git as the name that it is.
  if ([...filters].some((filter) => /[=\ufffd]/.test(filter)))
    throw new PithError(
      'bad-config',
      `A filter in the git settings of ${folder} has a name that Pith cannot turn off. Rename it.`,
    );
  return [...filters].flatMap((filter) =>
    ['clean=', 'smudge=', 'process=', 'required=false'].flatMap((setting) => ['-c', `${filter}.${setting}`]),
  );
}
