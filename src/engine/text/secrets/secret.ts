export interface Span {
  start: number;
  end: number;
}

export interface Secret extends Span {
  kind: string;
}

/**
 * How much a value looks like a credential: `sunshine`, `hunter2`, `Otter#1988`, `a1b2c3d4`, and 16 such characters or
 * more. A name, or a place, asks for a least grade.
 */
export const Grade = { none: 0, word: 1, mixed: 2, strong: 3, random: 4, longRandom: 5 } as const;
export type Grade = (typeof Grade)[keyof typeof Grade];

export const stricter = (a: Grade, b: Grade): Grade => (a > b ? a : b);

/** What `pattern`, which is sticky, matches at an offset. */
export function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** The offset after what `pattern` matches there. */
export function after(pattern: RegExp, text: string, at: number): number | undefined {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}

const MAX_LOOK_BACK = 300;

/** The line up to an offset. It is cut short, or a minified file would take quadratic time. */
export function lineBefore(text: string, at: number): string {
  const before = text.slice(Math.max(0, at - MAX_LOOK_BACK), at);
  return before.slice(before.lastIndexOf('\n') + 1);
}
