/** A line for each prompt that was handed over. It holds counts, and no code or task. */
import { appendFile, readdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import * as z from 'zod';
import { whileWriting } from '../base/errors';
import { pithFolder } from '../base/home';
import { makeFolder } from '../base/write-whole';

export type FrontEnd = 'panel' | 'chat' | 'cli' | 'mcp' | 'http' | 'library';

const count = z.int().nonnegative();
const dollars = z.number().transform((usd) => Number(usd.toFixed(8)));
const entry = z.object({
  version: z.literal(1),
  time: z.iso.datetime(),
  frontEnd: z.string(),
  model: z.string(),
  workspace: z.string(),
  /** In the model's tokens: the prompt, the same with its files whole, and every indexed file. */
  sent: count,
  whole: count,
  wholeWorkspace: count,
  /** The price of `sent` and of `whole` at the time. */
  sentUsd: dollars,
  wholeUsd: dollars,
  /** For a prompt that Pith sent itself: what the provider reported, or else an estimate, and its price. */
  inputTokens: count.optional(),
  outputTokens: count.optional(),
  paidUsd: dollars.optional(),
});

export type LedgerEntry = z.output<typeof entry>;

const folder = () => join(pithFolder('data'), 'ledger');
const monthFiles = async () =>
  (await readdir(folder()).catch(() => [])).filter((name) => /^\d{4}-\d\d\.jsonl$/.test(name)).sort();

/** One short append, which the system keeps whole among those of other processes. */
export async function addToLedger(fields: Omit<LedgerEntry, 'version' | 'time'>): Promise<void> {
  const line = entry.parse({ version: 1, time: new Date().toISOString(), ...fields });
  await makeFolder(folder());
  // The break comes first, so that a line that a full disk cut short cannot spoil the next.
  await appendFile(join(folder(), `${line.time.slice(0, 7)}.jsonl`), `\n${JSON.stringify(line)}`, {
    mode: 0o600,
  });
}

/** The oldest first. */
export async function readLedger(): Promise<{ entries: LedgerEntry[]; warnings: string[] }> {
  const months: LedgerEntry[][] = [];
  const warnings: string[] = [];
  for (const path of (await monthFiles()).map((name) => join(folder(), name))) {
    const lines = (await readFile(path, 'utf8').catch(() => '?'))
      .split('\n')
      .filter((line) => line.trim() !== '');
    months.push(lines.flatMap((line) => entryOf(line) ?? []));
    const damaged = lines.length - months.at(-1)!.length;
    if (damaged > 0)
      warnings.push(
        `${path} has lines that are damaged, or that a later Pith wrote (${damaged}). They are kept, and not counted.`,
      );
  }
  return { entries: months.flat(), warnings };
}

function entryOf(line: string): LedgerEntry | undefined {
  try {
    return entry.parse(JSON.parse(line.trim()));
  } catch {
    return undefined;
  }
}

export async function clearLedger(): Promise<void> {
  for (const name of await monthFiles())
    await whileWriting(folder(), () => rm(join(folder(), name), { force: true }));
}
