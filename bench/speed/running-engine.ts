import { execFileSync } from 'node:child_process';
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { assetPath } from '../../src/engine/base/assets';
import { median, percentile, RUNS, timed } from './measure';

export interface Tasks {
  lines: string[];
  issues: string[];
}

/** Longer than the pool keeps an idle worker, and than V8 waits before it gives memory back. */
const REST_SECONDS = 20;
const HOUR_MS = 3_600_000;

export async function connectAgent(repo: string, home: string, flags: string[] = []) {
  const transport = new StdioClientTransport({
    command: process.execPath,
    args: [assetPath('cli.js'), 'mcp', '--root', repo, ...flags],
    env: { PATH: process.env.PATH!, PITH_HOME: home },
  });
  const client = new Client({ name: 'bench', version: '0' });
  await client.connect(transport);
  const call = async (name: string, input: Record<string, unknown>) => {
    const { content, isError } = await client.callTool({ name, arguments: input }, { timeout: HOUR_MS });
    const text = content.map((part) => (part.type === 'text' ? part.text : '')).join('\n');
    if (isError) throw new Error(text);
    return text;
  };
  return { call, pid: transport.pid!, close: () => client.close() };
}

/** Measures `pith mcp` from an empty cache, through a real client, so every time includes the protocol's. */
export async function measureRunningEngine(repo: string, home: string, tasks: Tasks) {
  const { call, pid, close } = await connectAgent(repo, home);
  try {
    await untilAtRest(pid);
    const afterIndexing = residentMegabytes(pid);
    const timeEach = async (texts: string[]) => {
      const times: number[] = [];
      for (const task of texts)
        times.push(await timed(() => call('enhance_prompt', { task, budget: 8000 + (task.length >> 2) })));
      return times;
    };
    const lines = await timeEach(tasks.lines);
    const issues = await timeEach(tasks.issues);

    const saved = /^\S+/.exec(await call('query_context', { query: tasks.lines[0], topK: 1 }))![0];
    const saves: number[] = [];
    await untilAtRest(pid);
    const afterQueries = residentMegabytes(pid);
    for (let run = 0; run < RUNS; run++) {
      const word = `zyxwv${'q'.repeat(run)}marker`;
      const saveAndFind = async () => {
        appendFileSync(join(repo, saved), `\n${word} = 1\n`);
        while (!(await call('query_context', { query: word, topK: 1 })).startsWith(saved));
      };
      saves.push(await timed(saveAndFind));
      await delay(500);
    }
    return {
      lineMedian: median(lines),
      lineP95: percentile(lines, 0.95),
      issueMedian: median(issues),
      issueP95: percentile(issues, 0.95),
      saveAtRest: saves[0]!,
      saveMedian: median(saves),
      afterIndexing,
      afterQueries,
    };
  } finally {
    await close();
  }
}

const statusOf = (pid: number, field: string) =>
  execFileSync('ps', ['-o', `${field}=`, '-p', String(pid)]).toString();
export const residentMegabytes = (pid: number) => Number(statusOf(pid, 'rss')) / 1024;

export async function untilAtRest(pid: number): Promise<void> {
  for (let quiet = 0, last = ''; quiet < REST_SECONDS;) {
    await delay(1000);
    const processorTime = statusOf(pid, 'time');
    quiet = processorTime === last ? quiet + 1 : 0;
    last = processorTime;
  }
}
