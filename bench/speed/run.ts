import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { Command } from 'commander';
import { assetPath } from '../../src/engine/base/assets';
import { pithFolder } from '../../src/engine/base/home';
import { readTasks, sample } from '../ranking/tasks';
import { median, RUNS, timeProcess } from './measure';
import { installPeers, timePeers, timeRipgrep } from './peers';
import { measureRunningEngine, type Tasks } from './running-engine';
import { measureSharedEngine } from './shared-engine';

const options = new Command('bench:speed')
  .requiredOption('--repo <dir>', 'the workspace to measure; it is copied first')
  .option('--tasks <dir>', 'ranking tasks to ask (default: the repository’s commit messages)')
  .option('--src-dirs <names...>', 'srcDirs for tokenistt and sigmap')
  .option('--no-peers', 'compare with ripgrep alone')
  .option(
    '--large',
    'for millions of lines: one round, an engine that starts from a full cache, and no sharing',
  )
  .option('--editor', 'also measure the extension host and the panel in a real VS Code')
  .parse()
  .opts<{
    repo: string;
    tasks?: string;
    srcDirs?: string[];
    peers: boolean;
    large?: boolean;
    editor?: boolean;
  }>();

const TASKS = 100;

function tasksFor(repo: string): Tasks {
  let issues: string[];
  if (options.tasks) {
    const all = readTasks(options.tasks).filter(({ lines }) => lines);
    const isOwn = ({ repo: name }: { repo: string }) => resolve(options.repo).endsWith(name.split('/')[1]!);
    issues = [
      ...all.filter(isOwn),
      ...sample(
        all.filter((task) => !isOwn(task)),
        TASKS,
      ),
    ].map(({ query }) => query);
  } else {
    const log = execFileSync('git', ['log', '-z', '-2000', '--no-merges', '--format=%B'], {
      cwd: repo,
      maxBuffer: 2 ** 28,
    });
    issues = log
      .toString()
      .split('\0')
      .filter(Boolean)
      .sort((a, b) => b.length - a.length);
  }
  issues = issues.slice(0, TASKS);
  return { issues, lines: issues.map((issue) => issue.trim().split('\n', 1)[0]!) };
}

function copyOfRepo(name: string): string {
  execFileSync('cp', ['-a', resolve(options.repo), join(scratch, name)]);
  return join(scratch, name);
}

/** Pith and the peers take turns, so that a slow minute of the machine falls on all alike. */
function timeProcesses(repo: string, { lines }: Tasks): Map<string, number> {
  const peersFolder = join(pithFolder('cache'), 'bench', 'peers');
  if (options.peers) installPeers(peersFolder);
  const peersRepo = options.peers && copyOfRepo('for-peers');
  const rounds = Array.from({ length: options.large ? 1 : RUNS }, (_, round): Record<string, number> => {
    const home = join(scratch, 'home');
    const prompt = (task: string) =>
      timeProcess([process.execPath, assetPath('cli.js'), 'prompt', '--', task], repo, { PITH_HOME: home });
    const times = {
      first: prompt(lines[round]!),
      again: prompt(lines[round]!),
      another: prompt(lines[RUNS + round]!),
      ripgrep: median(Array.from({ length: RUNS }, () => timeRipgrep(repo))),
      ...(peersRepo && timePeers(peersFolder, peersRepo, options.srcDirs, lines[round]!)),
    };
    if (options.large)
      return {
        ...times,
        rest: timeProcess([process.execPath, assetPath('cli.js'), 'index'], repo, { PITH_HOME: home }),
      };
    rmSync(home, { recursive: true });
    return times;
  });
  return new Map(Object.keys(rounds[0]!).map((name) => [name, median(rounds.map((round) => round[name]!))]));
}

const scratch = mkdtempSync(join(tmpdir(), 'pith-speed-'));
try {
  const repo = copyOfRepo('for-pith');
  const tasks = tasksFor(repo);
  const times = timeProcesses(repo, tasks);
  const row = (what: string, value: number, unit = 'ms', peer = '') => {
    const theirs = times.get(peer);
    const comparison = theirs ? `${peer}: ${theirs.toFixed(0)} ms | ${(value / theirs).toFixed(2)}` : ' | ';
    console.log(`| ${what} | ${value.toFixed(0)} ${unit} | ${comparison} |`);
  };
  console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.version}\n`);
  console.log('| what | Pith | peer | ratio |\n| --- | --- | --- | --- |');
  for (const peer of options.peers
    ? ['tokenistt, index and query', 'sigmap, index and query', 'repomix']
    : ['']) {
    row('first `pith prompt`, empty cache', times.get('first')!, 'ms', peer);
  }
  for (const peer of options.peers ? ['sigmap, query', 'tokenistt, query'] : [''])
    row('the same again', times.get('again')!, 'ms', peer);
  row('then another task', times.get('another')!, 'ms', 'sigmap, query');
  if (options.large) row('then `pith index`, to parse the rest', times.get('rest')!);

  const engine = await measureRunningEngine(repo, join(scratch, 'home'), tasks);
  row('one-line task in a running engine, median', engine.lineMedian, 'ms', 'ripgrep');
  row('one-line task, p95', engine.lineP95, 'ms', 'ripgrep');
  row('pasted issue, median', engine.issueMedian, 'ms', 'ripgrep');
  row('pasted issue, p95', engine.issueP95, 'ms', 'ripgrep');
  row('a saved file shows in results, median', engine.saveMedian);
  row('the first save after a rest', engine.saveAtRest);
  row('memory at rest after indexing', engine.afterIndexing, 'MB');
  row(`memory at rest after ${2 * tasks.lines.length} tasks`, engine.afterQueries, 'MB');

  if (!options.large) {
    const shared = await measureSharedEngine(repo, join(scratch, 'shared-home'), tasks);
    times.set('Node alone', shared.node);
    for (const peer of [...(options.peers ? ['tokenistt, query'] : []), 'Node alone'])
      row('a new task while an engine is running', shared.newTask, 'ms', peer);
    for (const [kind, how] of [
      ['distinct', 'shared pages once'],
      ['resident', 'sum of resident sets'],
    ] as const) {
      const [all, one] = [shared.together[kind], shared.alone[kind]];
      console.log(
        `| memory, editor and two agents, ${how} | ${all.toFixed(0)} MB | the editor alone: ${one.toFixed(0)} MB | ${(all / one).toFixed(2)} |`,
      );
    }
  }

  if (options.editor) {
    const { measureExtensionHost } = await import('./extension-host');
    const host = await measureExtensionHost(repo, scratch, tasks.lines);
    row('activation', host.activation);
    row('longest block of the extension host after it', host.longestBlock);
    row('from the last key to results in the panel, median', host.typingMedian);
    row('the same, p95', host.typingP95);
    row('a frame while 2,000 rows scroll, median', host.frameMedian);
    row('the same, p95', host.frameP95);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
