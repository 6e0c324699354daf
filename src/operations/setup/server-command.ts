import { realpathSync } from 'node:fs';
import { type Platform, thisPlatform } from '../../engine/base/platform';
import { lastingPath } from './lasting-path';

/** How a client is to start the server. `args` is complete: it holds `mcp` and each `--root`. */
export interface ServerCommand {
  command: string;
  args: string[];
  env?: Record<string, string>;
}

export interface ServedPlace {
  roots: string[];
  owner?: string;
  semantic?: boolean;
}

interface Program {
  node: string;
  script: string;
  isElectron: boolean;
}

const thisProgram = (): Program => ({
  node: process.execPath,
  script: realpathSync(process.argv[1]!),
  isElectron: 'electron' in process.versions,
});

/**
 * Names Node and the script by absolute paths. A client that was started from the desktop has neither the
 * shell's PATH nor its folder, and on Windows `pith` is a .cmd file, which cannot start without a shell.
 */
export function commandLineServer(
  { roots, owner, semantic }: ServedPlace,
  { node, script, isElectron }: Program = thisProgram(),
  platform: Platform = thisPlatform(),
): ServerCommand {
  const home = platform.variable('PITH_HOME');
  const env = {
    // Without it, the editor would open the script in a window.
    ...(isElectron && { ELECTRON_RUN_AS_NODE: '1' }),
    ...(home && { PITH_HOME: platform.path.resolve(home) }),
  };
  return {
    command: lastingPath(node),
    args: [
      lastingPath(script),
      'mcp',
      ...roots.flatMap((root) => ['--root', root]),
      ...(owner ? ['--owner', owner] : []),
      ...(semantic ? ['--semantic'] : []),
    ],
    ...(Object.keys(env).length > 0 && { env }),
  };
}
