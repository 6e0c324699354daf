import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { onTestFinished } from 'vitest';
import { callerOf, INFO } from '../../mcp/support';
import { CLI, pith } from '../../support/cli';
import { commitAll, git, makeFolder, makeShop } from '../../support/folders';

const GIT = execFileSync('sh', ['-c', 'command -v git'], { encoding: 'utf8' }).trim();

/** An engine lists its files with git, so a process that never ran this one has opened none. */
function spyGit() {
  const folder = makeFolder();
  const [ran, fatal] = [join(folder, 'ran'), join(folder, 'fatal')];
  const script = `#!/bin/sh\n: > '${ran}'\n[ -e '${fatal}' ] && kill -9 "$(cat '${fatal}')"\nexec '${GIT}' "$@"\n`;
  writeFileSync(join(folder, 'git'), script, { mode: 0o755 });
  return {
    PATH: folder + delimiter + process.env.PATH,
    hasOwnEngine: () => existsSync(ran),
    killAtNextRun: (pid: number) => writeFileSync(fatal, String(pid)),
  };
}

/** A repository and a home of their own, in which sharing is on. */
export function makeDesk(files = {}, home = makeFolder()) {
  const root = makeShop(files);
  git(root, 'init', '--quiet');
  commitAll(root);
  const env = { ...process.env, PITH_HOME: home, PITH_SHARING: '' };
  const folder = join(home, 'cache/engines');

  async function command(args: string[], more: { env?: object; input?: string } = {}) {
    const { PATH, hasOwnEngine } = spyGit();
    const output = await pith(args, { ...more, cwd: root, env: { ...env, PATH, ...more.env } });
    return { ...output, hasOwnEngine: hasOwnEngine() };
  }

  async function agent(args: string[] = [], clientOptions = {}) {
    const { PATH, hasOwnEngine, killAtNextRun } = spyGit();
    const transport = new StdioClientTransport({
      command: process.execPath,
      args: [CLI, 'mcp', '--root', root, ...args],
      env: { ...env, PATH },
    });
    const client = new Client(INFO, clientOptions);
    await client.connect(transport);
    const pid = transport.pid!;
    onTestFinished(() => client.close());
    return {
      client,
      call: callerOf(client),
      hasOwnEngine,
      signal: (name: NodeJS.Signals) => process.kill(pid, name),
      dieAtNextGit: () => killAtNextRun(pid),
    };
  }

  const listings = () =>
    (existsSync(folder) ? readdirSync(folder) : [])
      .filter((name) => name.endsWith('.json'))
      .map((name) => JSON.parse(readFileSync(join(folder, name), 'utf8')));

  return { root, home, env, folder, command, agent, listings };
}
