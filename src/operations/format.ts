export { formatCount, formatNumber, formatUsd, parseCount } from '../engine/text/numbers';
export { escapeUpperControls, harmless } from '../engine/text/strings';

/** Columns of text: the first aligned left, the others right. */
export function formatTable(rows: string[][]): string {
  const widths = rows[0]!.map((_, column) =>
    rows.reduce((most, row) => Math.max(most, row[column]!.length), 0),
  );
  const align = (cell: string, column: number) =>
    column === 0 ? cell.padEnd(widths[0]!) : cell.padStart(widths[column]!);
  return rows.map((row) => `${row.map(align).join('  ').trimEnd()}\n`).join('');
}
