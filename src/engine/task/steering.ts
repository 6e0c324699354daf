/** What the user says beside the task's words. */
import type { LineRange } from '../text/ranges';

export const DETAILS = ['full', 'slices', 'signatures', 'path'] as const;
export type Detail = (typeof DETAILS)[number];

/** How the user has steered a prompt. Each text is a file, `file:10-40`, a folder or a glob. */
export interface Steering {
  pin: string[];
  exclude: string[];
  detail: Record<string, Detail>;
  within?: string;
  /** Where the user is: a file, `file:40` for the cursor, or `file:40-62` for a selection. */
  at?: string;
}

/** What a compiler or a linter says of a line. */
export interface Problem {
  path: string;
  line: number;
  severity: 'error' | 'warning';
  message: string;
}

/** Lines that a language server points to. */
export interface Location {
  path: string;
  lines: LineRange;
}

/** What only an editor knows. Its paths are absolute. */
export interface EditorState {
  active?: string;
  edited: string[];
  /** Set when they are to be in the prompt. */
  problems?: Problem[];
  /** Those of the file that the user is at. They steer a task that is about that place. */
  errors?: Problem[];
  /** What the place uses, and what uses it. Unset where the language server gave no answer. */
  definitions?: Location[];
  users?: Location[];
  /** What a command or a test printed. */
  output?: { command?: string; text: string };
  /** The user has turned off the diff that a review takes by itself. */
  refusesDiff?: boolean;
}
