import { execFile } from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import type { Platform } from '../../base/platform';

/** What must be asked of the machine itself. */
interface Probes {
  isProgram(path: string): boolean;
  hasAppleTools(): Promise<boolean>;
}

/** Without Apple's developer tools, running this opens a dialog that offers them. */
const APPLE_STUB = '/usr/bin/git';
const PROBE_DEADLINE_MS = 5000;

const THIS_MACHINE: Probes = {
  isProgram(path) {
    try {
      accessSync(path, constants.X_OK);
      return statSync(path).isFile();
    } catch {
      return false;
    }
  },
  hasAppleTools: () =>
    new Promise((resolve) => {
      execFile('/usr/bin/xcode-select', ['-p'], { timeout: PROBE_DEADLINE_MS }, (error) => resolve(!error));
    }),
};

/** The first of `preferred` that can be run, or else the system's git. */
export async function findGit(
  preferred: string[],
  platform: Platform,
  probes = THIS_MACHINE,
): Promise<string | undefined> {
  for (const path of new Set(candidates(preferred, platform))) {
    if (!probes.isProgram(path)) continue;
    const isStub = platform.name === 'darwin' && path === APPLE_STUB && !(await probes.hasAppleTools());
    if (!isStub) return path;
  }
  return undefined;
}

/** Only absolute paths, since any other would be looked for in the workspace. */
function candidates(preferred: string[], platform: Platform): string[] {
  const { path } = platform;
  const isWindows = platform.name === 'win32';
  const onPath = (platform.variable('PATH') ?? '')
    .split(path.delimiter)
    .map((folder) => (isWindows ? folder.replaceAll('"', '') : folder));
  const folders = [...onPath, ...installFolders(platform)];
  const isBareName = (name: string) => name === path.basename(name);
  return [...preferred, 'git']
    .flatMap((name) => (isBareName(name) ? folders.map((folder) => path.join(folder, name)) : name))
    .filter((file) => path.isAbsolute(file))
    .map((file) => (isWindows ? asWindowsProgram(file) : file));
}

/** A .cmd shim needs a shell, which would take a branch's name for commands. The .exe beside it needs none. */
const asWindowsProgram = (file: string) => `${file.replace(/\.(exe|cmd|bat)$/i, '')}.exe`;

/** Where installers put git. A program that was not started from a shell may not have these on its PATH. */
function installFolders({ name, path, variable }: Platform): string[] {
  if (name === 'darwin') return ['/opt/homebrew/bin', '/usr/local/bin'];
  if (name !== 'win32') return [];
  const local = variable('LocalAppData');
  return [
    ...['ProgramW6432', 'ProgramFiles', 'ProgramFiles(x86)'].map(variable),
    local && path.join(local, 'Programs'),
  ].flatMap((programs) => (programs ? path.join(programs, 'Git', 'cmd') : []));
}
