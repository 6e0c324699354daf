/** Pith's side: one tool for each job, through a real MCP client, with every page read and every entry believed. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { CallToolResultSchema } from '@modelcontextprotocol/sdk/types.js';
import { assetPath } from '../../src/engine/base/assets';
import { idOf, qualifiedNameOf } from '../graph/oracles/facts';
import { type Checkout, type Meter, type Policy, TEST_STEPS } from './jobs';
import { stepsIn, testsIn, usesIn } from './replies';

const NEXT_PAGE = /^Page \d+ of \d+\. For more/m;

export async function connectPith({ root }: Checkout, meter: Meter) {
  const home = mkdtempSync(join(tmpdir(), 'pith-agents-'));
  const client = new Client({ name: 'bench', version: '1' });
  const args = [assetPath('cli.js'), 'mcp'];
  await client.connect(
    new StdioClientTransport({ command: process.execPath, args, cwd: root, env: { PITH_HOME: home } }),
  );

  async function blocksOf(name: string, input: Record<string, unknown>): Promise<string[]> {
    const result = await client.callTool({ name, arguments: input }, undefined, { timeout: 600_000 });
    return CallToolResultSchema.parse(result).content.flatMap((it) => (it.type === 'text' ? it.text : []));
  }

  /** The pages as one text. Notes are counted and left out, since they would split a list. */
  async function call(name: string, input: Record<string, unknown>): Promise<string> {
    for (let page = 1, text = ''; ; page++) {
      const paged = page === 1 ? input : { ...input, page };
      const blocks = await blocksOf(name, paged).catch((error: unknown) => [String(error)]);
      meter(`${name} ${JSON.stringify(paged)}`, blocks.join('\n'));
      text += blocks[0] ?? '';
      if (!NEXT_PAGE.test(blocks.join('\n'))) return text;
    }
  }

  const policy: Policy = {
    read: (job) => call('get_source', { target: 'message' in job ? job.message : qualifiedNameOf(job) }),
    uses: async (job) => usesIn(await call('find_usages', { symbol: idOf(job) })),
    async trace({ from, to }) {
      const steps = stepsIn(await call('trace_calls', { symbol: idOf(from), to: idOf(to) }));
      const end = steps.findIndex((it) => it.path === to.path && it.qualifiedName === qualifiedNameOf(to));
      return { chain: steps.slice(0, end + 1), seen: steps };
    },
    tests: async (job) => testsIn(await call('get_impact', { file: idOf(job), depth: TEST_STEPS })),
  };
  return {
    policy,
    /** What a client reads once, before any job. */
    listing: JSON.stringify((await client.listTools()).tools) + (client.getInstructions() ?? ''),
    close: () => client.close().finally(() => rmSync(home, { recursive: true, force: true })),
  };
}
