import { sum } from '../../src/engine/base/collections';
import { covers, type LineRange } from '../../src/engine/text/ranges';
import { groupBy, isIssue, type Task } from './tasks';

/** The largest takes as long as all else, and is for pasted issues alone. */
export const budgetsFor = (task: Task) =>
  !task.lines ? [] : isIssue(task) ? [2000, 8000, 32_000] : [2000, 8000];

/** One task's scores, by the heading of their column. */
export type Scores = Record<string, number>;

/** Acc@k counts a task only when all of its files are in the top k. */
export function rankScores<Item>(ranked: Item[], answer: Item[]): Scores {
  const within = (top: number) => Number(answer.every((path) => ranked.slice(0, top).includes(path)));
  const gain = (rank: number) => 1 / Math.log2(rank + 2);
  const earned = sum(ranked.slice(0, 10).entries(), ([rank, path]) =>
    answer.includes(path) ? gain(rank) : 0,
  );
  return {
    'Acc@1': within(1),
    'Acc@3': within(3),
    'Acc@5': within(5),
    'Acc@10': within(10),
    'NDCG@10': earned / sum(answer.slice(0, 10).keys(), gain),
  };
}

/** Whether every line that had to change is shown. */
export function isCovered(
  shown: { path: string; lines: LineRange[] }[],
  needed: Record<string, LineRange[]>,
): boolean {
  return Object.entries(needed).every(([path, ranges]) => {
    const lines = shown.find((file) => file.path === path)?.lines ?? [];
    // Line 0 stands for an insertion above the first line.
    return ranges.every(([first, last]) => covers(lines, [Math.max(1, first), Math.max(1, last)]));
  });
}

/** A Markdown table of the mean scores of each group. */
export function tableOf(results: { group: string; scores: Scores }[]): string {
  const columns = [...new Set(results.flatMap(({ scores }) => Object.keys(scores)))];
  const rows = [...groupBy(results, ({ group }) => group)]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([group, own]) => [
      group,
      String(own.length),
      ...columns.map((column) => {
        const values = own.flatMap(({ scores }) => scores[column] ?? []);
        const mean = sum(values, (value) => value) / values.length;
        if (values.length === 0) return '';
        return /NDCG|loss/.test(column)
          ? mean.toFixed(3)
          : column.startsWith('tokens')
            ? mean.toFixed(0)
            : (100 * mean).toFixed(1);
      }),
    ]);
  const table = [['', 'tasks', ...columns], ...rows];
  const widths = table[0]!.map((_, column) => Math.max(...table.map((row) => row[column]!.length)));
  const line = (row: string[]) =>
    `| ${row.map((cell, column) => (column === 0 ? cell.padEnd(widths[0]!) : cell.padStart(widths[column]!))).join(' | ')} |`;
  return [table[0]!, widths.map((width) => '-'.repeat(width)), ...rows].map(line).join('\n');
}
