export const LineRole = {
  blank: 0,
  code: 1,
  comment: 2,
  docstring: 3,
  /** Starts inside a string, so its indentation means nothing. */
  stringTail: 4,
  directive: 5,
  directiveTail: 6,
  attribute: 7,
  label: 8,
} as const;

/** What one scan of a text says about each of its lines. Here lines count from 0. */
export interface Lines {
  text: string;
  count: number;
  /** A LineKind for each line. */
  kinds: Uint8Array;
  /** A LineRole for each line. A blank line inside a comment or a string has the role of that. */
  roles: Uint8Array;
  indents: Int32Array;
  /** The offsets of a line's content: without indentation and, on a line of code, without comments around it. */
  starts: Int32Array;
  ends: Int32Array;
  /** The line that closes the brackets which a line leaves open, or 0. */
  closers: Int32Array;
}

/** Patterns never see more of a line than this, which keeps them linear in the size of a file. */
const MAX_CONTENT = 300;

export function allocateLines(text: string): Lines {
  let count = text === '' || text.endsWith('\n') ? 0 : 1;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  const numbers = new Int32Array(count * 4);
  const column = (index: number) => numbers.subarray(index * count, (index + 1) * count);
  return {
    text,
    count,
    kinds: new Uint8Array(count),
    roles: new Uint8Array(count),
    indents: column(0),
    starts: column(1),
    ends: column(2),
    closers: column(3),
  };
}

export function contentOf({ text, starts, ends }: Lines, line: number): string {
  const start = starts[line]!;
  return text.slice(start, Math.min(ends[line]!, start + MAX_CONTENT));
}

export function firstCharacter(lines: Lines, line: number): string {
  return lines.text.charAt(lines.starts[line]!);
}

export function lastCharacter(lines: Lines, line: number): string {
  return lines.text.charAt(lines.ends[line]! - 1);
}
