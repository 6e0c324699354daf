/** Keeps a workspace's queries from seeing half of an edit, whichever process writes it. */
import { readdirSync, statSync } from 'node:fs';
import { messageOf } from '../base/errors';
import type { Root } from '../files/roots';
import { workspaceFolder } from '../store/records';
import { inTurn } from '../store/turns';

interface Options {
  roots: () => Root[];
  /** Otherwise it may write nothing, and so cannot roll back. */
  isTrusted: boolean;
  /** The files may have changed, and a watcher may so far have told of only some. */
  onEdited: () => void;
}

/** After this many, edits wait for the query. */
const HOPEFUL_ATTEMPTS = 2;
const HALF_WRITTEN =
  'An edit was interrupted, and is half written. Trust the workspace, and Pith rolls it back.';

export class WholeEdits {
  warnings: string[] = [];
  private folders?: { journals: string; applied: string };
  private lastStamp?: string;

  constructor(private readonly options: Options) {}

  /** Runs `query` again if an edit was written meanwhile. Its failure may be due to that too. */
  async read<Result>(query: () => Promise<Result>): Promise<Result> {
    for (let attempt = 1; attempt <= HOPEFUL_ATTEMPTS; attempt++) {
      const stamp = await this.settle();
      const outcome = query();
      await outcome.catch(() => undefined);
      if (this.look().stamp === stamp) return outcome;
    }
    return this.betweenEdits(query);
  }

  /** Waits for an edit under way, and rolls back one that was killed. Returns what tells this state from the next. */
  async settle(): Promise<string> {
    const { stamp, hasJournal } = this.look();
    if (!hasJournal) return this.note(stamp);
    return this.betweenEdits((settled) => settled).catch((error: unknown) => {
      this.warnings = [`An edit was interrupted, and cannot be rolled back yet. ${messageOf(error)}`];
      return this.note(stamp);
    });
  }

  private async betweenEdits<Result>(work: (stamp: string) => Result | Promise<Result>): Promise<Result> {
    const roots = this.options.roots();
    const proceed = (warnings: string[]) => {
      const stamp = this.note(this.look().stamp);
      if (warnings.length > 0) this.warnings = warnings;
      return work(stamp);
    };
    if (!this.options.isTrusted)
      return inTurn(roots, () => proceed(this.look().hasJournal ? [HALF_WRITTEN] : []));
    // The code that mends an edit is seldom needed.
    return (await import('./transaction')).betweenEdits(roots, ({ warnings }) => proceed(warnings));
  }

  private note(stamp: string): string {
    if (this.lastStamp !== undefined && stamp !== this.lastStamp) {
      this.warnings = [];
      this.options.onEdited();
    }
    return (this.lastStamp = stamp);
  }

  /** Each edit makes and removes a journal. The history's names tell of it where a folder's time is coarse. */
  private look(): { stamp: string; hasJournal: boolean } {
    const folderOf = (kind: string) => workspaceFolder(this.options.roots(), kind);
    this.folders ??= { journals: folderOf('journals'), applied: folderOf('edits') };
    const { journals, applied } = this.folders;
    try {
      const time = statSync(journals, { throwIfNoEntry: false })?.mtimeMs;
      if (time === undefined) return { stamp: '', hasJournal: false };
      const names = readdirSync(journals).filter((name) => name.endsWith('.json'));
      const history = statSync(applied, { throwIfNoEntry: false }) ? readdirSync(applied) : [];
      return { stamp: [time, names, history].join(' '), hasJournal: names.length > 0 };
    } catch {
      // Where these cannot be read, no edit can be written.
      return { stamp: '', hasJournal: false };
    }
  }
}
