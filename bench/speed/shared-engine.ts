import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { getDefaultEnvironment } from '@modelcontextprotocol/client/stdio';
import { assetPath } from '../../src/engine/base/assets';
import { median, RUNS, timeProcess } from './measure';
import { connectAgent, residentMegabytes, type Tasks, untilAtRest } from './running-engine';

const TASKS_EACH = 10;

/** The extension's worker with its panel visible, in a process of its own. It builds a prompt for each task it is sent. */
const EDITOR = `
  const { Worker } = require('node:worker_threads');
  const [script, root] = process.argv.slice(1);
  const workerData = { roots: [root], git: true, trusted: true, exclude: ['**/.git'], editor: 'bench' };
  const worker = new Worker(script, { workerData, execArgv: [] });
  worker.postMessage({ t: 'q', m: 'notePanelVisible', a: [true] });
  process.on('message', (task) => worker.postMessage({ t: 'q', i: 'task', m: 'prompt', a: [{ task }] }));
  process.on('disconnect', () => process.exit());
  worker.on('message', ({ t, i, m, r }) => {
    if (m === 'readSelection') worker.postMessage({ t: 's', i });
    else if (t === 's') process.send(r?.kind);
  });
`;

/** Pages that several processes share, such as Node's own code, count once. Only Linux says which they are. */
function megabytesOf(pids: number[]) {
  const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
  const resident = sum(pids.map(residentMegabytes));
  if (!existsSync('/proc/self/smaps_rollup')) return { resident, distinct: resident };
  const rollups = pids.map((pid) => readFileSync(`/proc/${pid}/smaps_rollup`, 'utf8'));
  const field = (name: string) =>
    rollups.map((it) => Number(RegExp(`^${name}: +(\\d+)`, 'm').exec(it)![1]) / 1024);
  const own = field('Anonymous');
  return { resident, distinct: sum(own) + Math.max(...field('Rss').map((all, at) => all - own[at]!)) };
}

/** Measures the editor's engine alone, then with Copilot's server, another agent's and the command line as its guests. */
export async function measureSharedEngine(repo: string, home: string, { lines }: Tasks) {
  const env = { ...getDefaultEnvironment(), PITH_HOME: home };
  const editor = spawn(process.execPath, ['-e', EDITOR, assetPath('engine-worker.js'), repo], {
    env,
    stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
  });
  const agents: Awaited<ReturnType<typeof connectAgent>>[] = [];
  const askInEditor = async (task: string) => {
    editor.send(task);
    const [kind] = (await once(editor, 'message')) as unknown[];
    if (kind !== 'prompt') throw new Error(`The editor's engine built no prompt for "${task}".`);
  };
  let taken = 0;
  const newTasks = (count: number) => lines.slice(taken, (taken += count));

  try {
    // As many tasks as the agents will ask, so that the engine's caches are as full both times.
    for (const task of newTasks(2 * TASKS_EACH)) await askInEditor(task);
    await untilAtRest(editor.pid!);
    const before = megabytesOf([editor.pid!]);

    for (const flags of [['--editor=bench', '--hidden=**/.git'], []]) {
      const agent = await connectAgent(repo, home, flags);
      agents.push(agent);
      for (const task of newTasks(TASKS_EACH)) await agent.call('enhance_prompt', { task });
    }
    await untilAtRest(editor.pid!);
    const together = megabytesOf([editor.pid!, ...agents.map(({ pid }) => pid)]);
    // The smaller of the two: the first may still hold the garbage of indexing, which would flatter the ratio.
    const now = megabytesOf([editor.pid!]);
    const alone = now.resident < before.resident ? now : before;

    // Its variables must be the editor's, or it would not share.
    const only = { ...Object.fromEntries(Object.keys(process.env).map((name) => [name, undefined])), ...env };
    const time = (...args: string[]) => timeProcess([process.execPath, ...args], repo, only);
    const rounds = newTasks(RUNS).map((task) => [
      time(assetPath('cli.js'), 'prompt', '--', task),
      time('-e', ''),
    ]);
    return {
      alone,
      together,
      newTask: median(rounds.map(([it]) => it!)),
      node: median(rounds.map(([, it]) => it!)),
    };
  } finally {
    await Promise.all(agents.map(({ close }) => close()));
    editor.kill();
  }
}
