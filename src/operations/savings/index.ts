import { stringify } from 'csv-stringify/sync';
import * as z from 'zod';
import { append, best, largest, sum } from '../../engine/base/collections';
import { localDate } from '../../engine/base/local-date';
import { readUserSettings } from '../../engine/files/config/config';
import { type Root, workspaceIdOf } from '../../engine/files/roots';
import { type LedgerEntry, readLedger } from '../../engine/models/ledger';
import { formatCount, formatNumber, formatUsd } from '../../engine/text/numbers';
import { printable } from '../../engine/text/strings';
import { DEFAULT_SAVINGS_DAYS } from '../defaults';
import { formatTable } from '../format';
import { countInput } from '../inputs';
import { defineOperation } from '../operation';

export { clearLedger } from '../../engine/models/ledger';

const SUMMED = [
  'sent',
  'whole',
  'wholeWorkspace',
  'sentUsd',
  'wholeUsd',
  'inputTokens',
  'outputTokens',
  'paidUsd',
] as const;

export type Savings = Record<(typeof SUMMED)[number], number> & { name: string; prompts: number };

export interface SavingsResult {
  days: number;
  isOn: boolean;
  total: Savings;
  /** By the local date, the oldest first. */
  byDay: Savings[];
  byModel: Savings[];
  byWorkspace: Savings[];
  entries: LedgerEntry[];
  warnings: string[];
}

const MAX_DAYS = 36_500;
const CHART_WIDTH = 20;
const COLUMNS = ['time', 'frontEnd', 'model', 'workspace', ...SUMMED];

/** Without roots, of every workspace. A server has roots, so that nothing crosses between its workspaces. */
export const savings = defineOperation({
  input: z.object({
    days: countInput(DEFAULT_SAVINGS_DAYS, MAX_DAYS).describe('How far back to look, today included.'),
  }),

  async run(place: { roots?: Root[] }, { days }): Promise<SavingsResult> {
    const { entries: all, warnings } = await readLedger();
    const today = new Date();
    const start = new Date(today.getFullYear(), today.getMonth(), today.getDate() - days + 1).getTime();
    const id = place.roots && workspaceIdOf(place.roots);
    const entries = all.filter(
      ({ time, workspace }) => Date.parse(time) >= start && (!id || workspace === id),
    );
    const mostFirst = (groups: Savings[]) => best(groups, Infinity, ({ whole, sent }) => whole - sent);
    return {
      days,
      isOn: (await readUserSettings()).ledger !== false,
      total: totalOf('all', entries),
      byDay: grouped(entries, ({ time }) => localDate(new Date(time))).sort((a, b) =>
        a.name.localeCompare(b.name),
      ),
      byModel: mostFirst(grouped(entries, ({ model }) => model)),
      byWorkspace: mostFirst(grouped(entries, ({ workspace }) => workspace)),
      entries,
      warnings,
    };
  },

  text({ days, total, byDay, byModel, byWorkspace }) {
    if (total.prompts === 0) return `No prompt was recorded in the last ${formatCount(days, 'day')}.\n`;
    return [
      `${formatCount(total.prompts, 'prompt')} in the last ${formatCount(days, 'day')} took ${formatCount(total.sent, 'token')}.`,
      `With the same files whole they would have taken ${formatNumber(total.whole)}: ${savedShare(total)} saved, about ${formatUsd(total.wholeUsd - total.sentUsd)}.`,
      ...(total.inputTokens > 0
        ? [
            `Asking models took ${formatNumber(total.inputTokens)} tokens in and ${formatNumber(total.outputTokens)} out, and cost ${formatUsd(total.paidUsd)}.`,
          ]
        : []),
      `For comparison only, the whole workspace each time is ${formatCount(total.wholeWorkspace, 'token')}.\n`,
      tableOf('day', byDay),
      tableOf('model', byModel),
      tableOf('workspace', byWorkspace),
      '█ sent  ░ saved\n',
    ].join('\n');
  },

  notes: ({ isOn, warnings }) =>
    isOn ? warnings : ['The ledger is off: your settings have "ledger": false.', ...warnings],
});

/** A spreadsheet would run a text that starts like a formula. */
export function toCsv({ entries }: SavingsResult): string {
  return stringify(entries, { header: true, columns: COLUMNS, escape_formulas: true, bom: true });
}

function totalOf(name: string, entries: LedgerEntry[]): Savings {
  const sums = SUMMED.map((field) => [field, sum(entries, (entry) => entry[field] ?? 0)]);
  return { name, prompts: entries.length, ...Object.fromEntries(sums) } as Savings;
}

function grouped(entries: LedgerEntry[], nameOf: (entry: LedgerEntry) => string): Savings[] {
  const groups = new Map<string, LedgerEntry[]>();
  for (const entry of entries) append(groups, nameOf(entry), entry);
  return Array.from(groups, ([name, own]) => totalOf(name, own));
}

const savedShare = ({ sent, whole }: Savings) => `${Math.floor((100 * (whole - sent)) / (whole || 1))}%`;

function tableOf(heading: string, groups: Savings[]): string {
  const cells = (tokens: number) =>
    Math.ceil((CHART_WIDTH * tokens) / (largest(groups, ({ whole }) => whole) || 1));
  const rows = groups.map((it) => [
    printable(it.name),
    ...[it.prompts, it.sent, it.whole].map(formatNumber),
    savedShare(it),
    '█'.repeat(cells(it.sent)).padEnd(cells(it.whole), '░').padEnd(CHART_WIDTH),
  ]);
  return formatTable([[heading, 'prompts', 'sent', 'whole files', 'saved', ''], ...rows]);
}

/** All that is recorded, for a file. */
export async function exportLedger(format: 'csv' | 'json'): Promise<string> {
  const result = await savings.run({}, { days: MAX_DAYS });
  return format === 'csv' ? toCsv(result) : `${JSON.stringify(result, undefined, 2)}\n`;
}
