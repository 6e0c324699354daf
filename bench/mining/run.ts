import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { mine, type MinedTask } from './mine';

const options = new Command('bench:mine')
  .requiredOption('--tasks <dir>', 'the folder to write one-line.jsonl and commit-bodies.jsonl in')
  .requiredOption('--repos <dir>', 'a folder of clones, bare or not, as owner/name')
  .option('--each <n>', 'the most tasks from one project', Number, 110)
  .parse()
  .opts<{ tasks: string; repos: string; each: number }>();

const projects = readFileSync(join(import.meta.dirname, 'projects.txt'), 'utf8').match(/^[^#\s]+/gm) ?? [];
const mined: MinedTask[] = [];
for (const repo of projects) {
  const tasks = await mine(repo, join(options.repos, repo), options.each);
  console.error(`${repo}: ${tasks.length} tasks`);
  mined.push(...tasks);
}

function write(set: string, tasks: MinedTask[]): void {
  const lines = tasks.map((task) => `${JSON.stringify({ ...task, body: undefined })}\n`);
  writeFileSync(join(options.tasks, `${set}.jsonl`), lines.join(''));
}

write('one-line', mined);
write(
  'commit-bodies',
  mined.flatMap((task) =>
    task.body ? { ...task, id: `${task.id}+`, query: `${task.query}\n\n${task.body}` } : [],
  ),
);
