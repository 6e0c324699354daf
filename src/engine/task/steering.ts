/** What the user says beside the task's words. */

export const DETAILS = ['full', 'slices', 'signatures', 'path'] as const;
export type Detail = (typeof DETAILS)[number];

/** How the user has steered a prompt. Each text is a file, `file:10-40`, a folder or a glob. */
export interface Steering {
  pin: string[];
  exclude: string[];
  detail: Record<string, Detail>;
  within?: string;
}

/** What a compiler or a linter says of a line. */
export interface Problem {
  path: string;
  line: number;
  severity: 'error' | 'warning';
  message: string;
}

/** What only an editor knows. Its paths are absolute. */
export interface EditorState {
  active?: string;
  edited: string[];
  /** Set when they are to be in the prompt. */
  problems?: Problem[];
  /** The user has turned off the diff that a review takes by itself. */
  refusesDiff?: boolean;
}
