/** A hook is a line for a shell, and the client chooses the shell. So the line only starts one that is known. */
import { type Platform, thisPlatform } from '../../engine/base/platform';
import type { ServerCommand } from './server-command';

const POSIX_START = `sh -c '"$@" || true' pith-hook `;
const WINDOWS_START = 'powershell -NoProfile -NonInteractive -Command "<# pith-hook #> ';
/** In double quotes, one of cmd, PowerShell and Git Bash gives these a meaning. PowerShell takes curly quotes too. */
const UNSAFE_ON_WINDOWS = /["$%`\u2018-\u201e\n]/;

export const HOOK_MARK = ' pith-hook ';

export function isPithHook(command: unknown): boolean {
  return typeof command === 'string' && [POSIX_START, WINDOWS_START].some((it) => command.startsWith(it));
}

/** It succeeds even when Node or Pith has gone. */
export function hookCommandOf(
  { command, args, env = {} }: ServerCommand,
  platform: Platform = thisPlatform(),
): string {
  // Loading a model would take longer than a hook has.
  const rest = args.with(args.indexOf('mcp'), 'hook').filter((word) => word !== '--semantic');
  const lineOf = platform.name === 'win32' ? windowsLine : posixLine;
  return lineOf([command, ...rest], Object.entries(env));
}

function posixLine(words: string[], variables: [string, string][]): string {
  const quoted = (word: string) => (/^[\w/.=-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`);
  const setting = variables.length > 0 ? ['env', ...variables.map((it) => it.join('='))] : [];
  return POSIX_START + [...setting, ...words].map(quoted).join(' ');
}

function windowsLine(words: string[], variables: [string, string][]): string {
  const quoted = (word: string) => {
    if (UNSAFE_ON_WINDOWS.test(word)) throw new Error(`no hook can name the path ${word} in every shell`);
    return `'${word.replaceAll('\\', '/').replaceAll("'", "''")}'`;
  };
  const setting = variables.map(([name, value]) => `Set-Item Env:${name} ${quoted(value)}; `).join('');
  // Without the pipe, PowerShell does not wait for an editor's binary.
  return `${WINDOWS_START}${setting}& ${words.map(quoted).join(' ')} | Write-Output; exit 0"`;
}
