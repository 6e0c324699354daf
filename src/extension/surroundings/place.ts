import type * as vscode from 'vscode';

/** Where the user is. */
export interface Place {
  absolutePath: string;
  /** Counted from 1. A cursor has the same line twice. */
  lines: [number, number];
  isSelection: boolean;
  /** Set when the user has pointed at a warning. Otherwise only errors steer. */
  takesWarnings?: boolean;
}

type Span = Record<'start' | 'end', Pick<vscode.Position, 'line' | 'character'>>;

export function linesOf({ start, end }: Span): Place['lines'] {
  // A selection of whole lines ends at the start of the next.
  return [start.line + 1, end.character === 0 && end.line > start.line ? end.line : end.line + 1];
}

export function placeOf(absolutePath: string, span: Span): Place {
  const isSelection = span.start.line !== span.end.line || span.start.character !== span.end.character;
  return { absolutePath, lines: linesOf(span), isSelection };
}

/** As the engine's `at` input has it. */
export function atOf({ absolutePath, lines, isSelection }: Place): string {
  return `${absolutePath}:${isSelection ? lines.join('-') : lines[0]}`;
}

export const isSamePlace = (one?: Place, other?: Place) => (one && atOf(one)) === (other && atOf(other));
