import { homedir } from 'node:os';
import { type PlatformPath, posix, win32 } from 'node:path';

/** All that differs between Windows, macOS and Linux. Code that is handed one can be tested on any of them. */
export interface Platform {
  name: NodeJS.Platform;
  path: PlatformPath;
  home: string;
  env: NodeJS.ProcessEnv;
  /** An environment variable. An empty one counts as unset. */
  variable: (name: string) => string | undefined;
  /** Whether the system's usual disks take a name in any case. */
  ignoresCase: boolean;
  /** The same for every spelling of a path that such a disk takes for one file. Only for comparing. */
  comparable: (path: string) => string;
}

/** Without `home`, the system is asked when that is needed, which is seldom. */
export function platformOf(name: NodeJS.Platform, env: NodeJS.ProcessEnv, home?: string): Platform {
  const isWindows = name === 'win32';
  const ignoresCase = isWindows || name === 'darwin';
  return {
    name,
    path: isWindows ? win32 : posix,
    get home() {
      return home ?? homedir();
    },
    env,
    variable(wanted) {
      // Windows ignores a variable's case, but a worker thread's copy of the environment does not.
      const isSame = (key: string) => key.toUpperCase() === wanted.toUpperCase();
      return env[(isWindows && Object.keys(env).find(isSame)) || wanted] || undefined;
    },
    ignoresCase,
    comparable(path) {
      // Only macOS takes é and an e with a combining accent for the same letter.
      const composed = name === 'darwin' ? path.normalize() : path;
      return ignoresCase ? composed.toLowerCase() : composed;
    },
  };
}

export const thisPlatform = (): Platform => platformOf(process.platform, process.env);
