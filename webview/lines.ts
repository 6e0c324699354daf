import type { Slice } from '../src/protocol';

export type Lines = Slice['lines'];

/** Past the end of any file that Pith reads. */
export const LAST_LINE = 99_999_999;

export function formatLines(ranges: Lines[]): string {
  return ranges.map((lines) => [...new Set(lines)].join('-')).join(', ');
}

/** "10-40, 55" as ranges in order that do not touch. Undefined if the text is anything else. */
export function parseLines(typed: string): Lines[] | undefined {
  const ranges: Lines[] = [];
  const parts = typed.normalize('NFKC').replace(/\s*[-–]\s*/g, '-');
  for (const part of parts.match(/[^\s,;、]+/g) ?? []) {
    const ends = /^\d+(-\d+)?$/.test(part) ? part.split('-').map(Number) : [0];
    if (ends.some((line) => line < 1 || line > LAST_LINE)) return undefined;
    ranges.push([Math.min(...ends), Math.max(...ends)]);
  }
  const merged: Lines[] = [];
  for (const range of ranges.sort((a, b) => a[0] - b[0])) {
    const last = merged.at(-1);
    if (last && range[0] <= last[1] + 1) last[1] = Math.max(last[1], range[1]);
    else merged.push(range);
  }
  return merged;
}
