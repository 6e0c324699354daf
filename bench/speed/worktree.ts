/** The first answer in a new worktree, against a warm start: `npm run bench:worktree -- REPOSITORY [RUNS]`. */
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { median, RUNS, timeProcess } from './measure';

const CLI = resolve('dist/cli.js');
const CALL = { name: 'query_context', arguments: { query: 'read the configuration from a file' } };
const HELLO = {
  protocolVersion: '2025-06-18',
  capabilities: {},
  clientInfo: { name: 'bench', version: '1' },
};
const MS_A_TICK = 10;

const [repository, runs = RUNS] = process.argv.slice(2);
if (!repository) throw new Error('Give a repository, which may be bare.');
const scratch = mkdtempSync(join(tmpdir(), 'pith-bench-'));
const main = join(scratch, 'main');
const env = { ...process.env, PITH_HOME: join(scratch, 'home') };
const git = (...args: string[]) => execFileSync('git', args, { cwd: scratch, stdio: 'pipe' });

/** Of a process and the children that it has waited for. Only Linux tells. */
function processorMs(pid: number): number {
  if (process.platform !== 'linux') return NaN;
  const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1]!.split(' ');
  return MS_A_TICK * fields.slice(11, 15).reduce((sum, ticks) => sum + Number(ticks), 0);
}

/** From the start of a server for the main worktree, by a client in `cwd`, to its first result. */
async function firstAnswer(cwd: string) {
  const started = performance.now();
  const server = spawn(process.execPath, [CLI, 'mcp', '--root', main], { cwd, env });
  const lines = createInterface(server.stdout);
  const send = (message: object) => server.stdin.write(`${JSON.stringify({ jsonrpc: '2.0', ...message })}\n`);
  send({ id: 1, method: 'initialize', params: HELLO });
  await once(lines, 'line');
  send({ method: 'notifications/initialized' });
  send({ id: 2, method: 'tools/call', params: CALL });
  const [answer] = (await once(lines, 'line')) as [string];
  const times = { wall: performance.now() - started, processor: processorMs(server.pid!) };
  server.stdin.end();
  await once(server, 'exit');
  if (answer.includes('"isError":true') || answer.includes('From the worktree') === (cwd === main))
    throw new Error(`A wrong answer: ${answer}`);
  return times;
}

function newWorktree(name: string, commit: string): string {
  git('-C', main, 'worktree', 'add', '--detach', join(scratch, name), commit);
  return join(scratch, name);
}

try {
  git('clone', '--shared', resolve(repository), main);
  timeProcess([process.execPath, CLI, 'index'], main, env);
  const cases: Record<string, (run: number) => string> = {
    'warm start': () => main,
    'new worktree': (run) => newWorktree(`same-${run}`, 'HEAD'),
    'new worktree, a commit away': (run) => newWorktree(`apart-${run}`, 'HEAD~1'),
  };
  const times = Object.keys(cases).map((): Awaited<ReturnType<typeof firstAnswer>>[] => []);
  // In turns, so that a change in the machine's load meets each alike.
  for (let run = 0; run < Number(runs); run++)
    for (const [at, folderFor] of Object.values(cases).entries()) {
      const folder = folderFor(run);
      times[at]!.push(await firstAnswer(folder));
      if (folder !== main) git('-C', main, 'worktree', 'remove', '--force', folder);
    }
  for (const [at, name] of Object.keys(cases).entries()) {
    const figures = (['wall', 'processor'] as const).map((kind) => {
      const [own, warm] = [at, 0].map((row) => median(times[row]!.map((it) => it[kind])));
      return `${kind} ${Math.round(own!)} ms (${(own! / warm!).toFixed(2)}x)`;
    });
    console.log(`${name.padEnd(30)}${figures.join('  ')}`);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
