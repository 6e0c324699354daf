/** What passes between the server's own thread and one that holds a workspace. */
import type { MessagePort } from 'node:worker_threads';
import type { Profile } from '../mcp/profiles';
import type { TermIndex } from '../operations/serving';
import type { Reply } from './failure';

export interface ThreadOptions {
  roots: string[];
  /** What its claims and checkpoints are kept under, in place of its path. */
  sharedId?: string;
  owner?: string;
  semantic?: boolean;
  profile?: Profile;
  readOnly?: boolean;
  /** Whether the other worktrees of the roots' repositories may be read. */
  worktrees?: boolean;
}

export type Job =
  | { kind: 'rest'; operation: string; body: string; wantsText: boolean }
  | { kind: 'mcp'; url: string; headers: Record<string, string>; body: string };

/** Each job has a port of its own. The thread closes it when it is done, and the server to cancel. */
export type ToThread = { job: Job; port: MessagePort } | { termIndex: TermIndex } | 'close';

/** The first message on a job's port. The chunks of a stream follow it. */
export type Head = Reply & { isStream?: boolean };

/** `warm` is sent once, when the index is complete and saved. A term index is in shared memory, and is not copied. */
export type FromThread = 'warm' | { termIndex: TermIndex };
