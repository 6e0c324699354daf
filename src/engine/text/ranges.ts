/** First and last line, counted from 1, inclusive. */
export type LineRange = [first: number, last: number];

export const lineCount = ([first, last]: LineRange) => last - first + 1;

/** In order, with ranges that touch or overlap made one. */
export function mergeRanges(ranges: LineRange[]): LineRange[] {
  const merged: LineRange[] = [];
  for (const [first, last] of ranges.toSorted((a, b) => a[0] - b[0])) {
    const previous = merged.at(-1);
    if (previous && first <= previous[1] + 1) previous[1] = Math.max(previous[1], last);
    else merged.push([first, last]);
  }
  return merged;
}

export function covers(ranges: LineRange[], lines: LineRange): boolean {
  for (const range of ranges) if (range[0] <= lines[0] && lines[1] <= range[1]) return true;
  return false;
}

export const overlap = (a: LineRange, b: LineRange) => a[0] <= b[1] && b[0] <= a[1];

/** The parts of `range` that the merged `ranges` leave out. */
export function gapsIn([first, last]: LineRange, ranges: LineRange[]): LineRange[] {
  const gaps: LineRange[] = [];
  let next = first;
  for (const [start, end] of ranges) {
    if (start > last) break;
    if (start > next) gaps.push([next, start - 1]);
    next = Math.max(next, end + 1);
  }
  return next <= last ? [...gaps, [next, last]] : gaps;
}
