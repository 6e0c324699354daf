/** First and last line, counted from 1, inclusive. */
export type LineRange = [first: number, last: number];

const MOST_INSERTED = 50;

export const lineCount = ([first, last]: LineRange) => last - first + 1;

/** In order, with ranges that touch or overlap made one. */
export function mergeRanges(ranges: LineRange[]): LineRange[] {
  const merged: LineRange[] = [];
  for (const range of inOrder(ranges)) {
    const previous = merged.at(-1);
    if (previous && range[0] <= previous[1] + 1) previous[1] = Math.max(previous[1], range[1]);
    else merged.push([range[0], range[1]]);
  }
  return merged;
}

/** A packing merges thousands of short lists, and the library's sort costs each a kilobyte. */
function inOrder(ranges: LineRange[]): LineRange[] {
  if (ranges.length > MOST_INSERTED) return ranges.toSorted((a, b) => a[0] - b[0]);
  const sorted = ranges.slice();
  for (let next = 1, at = 1; next < ranges.length; at = ++next) {
    for (; at > 0 && sorted[at - 1]![0] > ranges[next]![0]; at--) sorted[at] = sorted[at - 1]!;
    sorted[at] = ranges[next]!;
  }
  return sorted;
}

export function covers(ranges: LineRange[], lines: LineRange): boolean {
  for (const range of ranges) if (range[0] <= lines[0] && lines[1] <= range[1]) return true;
  return false;
}

export const overlap = (a: LineRange, b: LineRange) => a[0] <= b[1] && b[0] <= a[1];

/** The parts of `lines` that the merged `ranges` leave out. */
export function gapsIn(lines: LineRange, ranges: LineRange[]): LineRange[] {
  const gaps: LineRange[] = [];
  let next = lines[0];
  for (const range of ranges) {
    if (range[0] > lines[1]) break;
    if (range[0] > next) gaps.push([next, range[0] - 1]);
    next = Math.max(next, range[1] + 1);
  }
  if (next <= lines[1]) gaps.push([next, lines[1]]);
  return gaps;
}
