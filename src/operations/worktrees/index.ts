import { join } from 'node:path';
import { PithError } from '../../engine/base/errors';
import { noteClientAtWork } from '../../engine/base/release-memory';
import { type Checkout, foldersIn, otherCheckoutsOf } from '../../engine/files/git/checkouts';
import { resolveRoots } from '../../engine/files/roots';
import { statusOf } from '../../engine/files/stamp';
import { Workspace, type WorkspaceOptions } from '../../engine/workspace';
import { type Input, type Layout, locateClient, locateInput } from './locate';

export interface WorktreeRequest {
  input?: Input;
  /** The client's folders, the most telling first. It is called only if they matter. */
  clientFolders?: () => string[][] | Promise<string[][]>;
  writesFiles?: boolean;
}

/** Where a request is answered. */
export interface Site {
  workspace: Workspace;
  input: Input;
  /** Set unless it is the served one. */
  worktree?: string;
}

interface Opened {
  workspace: Workspace;
  users: number;
  idleTimer?: NodeJS.Timeout;
}

/** Each holds an index of its own. */
const MOST_OPEN = 4;
const IDLE_MS = 600_000;

/** A served workspace, and the same folders in the other worktrees of its repository. Each opens at its first use. */
export class Worktrees {
  private own?: Workspace;
  /** The last used is last. */
  private readonly opened = new Map<string, Opened>();
  private readonly closing = new Set<Promise<void>>();
  private isClosed = false;

  constructor(
    readonly options: WorkspaceOptions,
    readonly readsOthers = true,
  ) {}

  get served(): Workspace {
    if (this.isClosed && !this.own) throw new Error('The workspace was closed.');
    return (this.own ??= new Workspace(this.options));
  }

  /** Those of the served workspace, if it was opened. */
  get warnings(): string[] {
    return this.own?.warnings ?? [];
  }

  /** Runs `use` in the worktree that the request's paths name, or else in the one where its client is. */
  async within<Result>(
    request: WorktreeRequest,
    use: (site: Site) => Result | Promise<Result>,
  ): Promise<Result> {
    if (request.input) noteClientAtWork();
    const layout = await this.layout();
    if (!layout) return use({ workspace: this.served, input: request.input ?? {} });
    const { location, input } = locateInput(layout, request.input ?? {});
    const groups = location ? [] : ((await request.clientFolders?.()) ?? []);
    const { checkout } = location ?? groups.map((it) => locateClient(layout, it)).find(Boolean) ?? {};
    if (!checkout) return use({ workspace: this.served, input });
    if (request.writesFiles)
      throw new PithError(
        'edit-refused',
        `${checkout.top} is another worktree, which this server only reads. Change its files yourself, or serve it as a root.`,
      );

    const opened = await this.open(layout, checkout);
    try {
      return await use({ workspace: opened.workspace, input, worktree: checkout.top });
    } finally {
      opened.users--;
      opened.idleTimer?.refresh();
      for (const key of [...this.opened.keys()].slice(0, -MOST_OPEN)) this.release(key);
    }
  }

  async close(): Promise<void> {
    this.isClosed = true;
    const others = Array.from(this.opened.values(), ({ workspace }) => workspace.close());
    await Promise.all([this.own?.close(), ...others, ...this.closing]);
  }

  /** Read for each request, since worktrees come and go. Undefined if there is no other. */
  private async layout(): Promise<Layout | undefined> {
    if (!this.readsOthers) return undefined;
    try {
      const roots = resolveRoots(this.options.roots);
      const checkouts = await otherCheckoutsOf(roots);
      return checkouts.length > 0 ? { roots, checkouts } : undefined;
    } catch {
      // The served workspace says what is wrong with its roots.
      return undefined;
    }
  }

  private async open({ roots }: Layout, checkout: Checkout): Promise<Opened> {
    const folders = foldersIn(checkout, roots);
    // A watcher hears nothing of a new worktree in the place of an old one.
    const { ino, birthtimeMs } = statusOf(join(checkout.top, '.git')) ?? {};
    const key = JSON.stringify([folders, ino, birthtimeMs]);
    // The new one starts from the saved index.
    if (!this.opened.has(key)) await this.own?.save();
    if (this.isClosed) throw new Error('The workspace was closed.');
    const opened = this.opened.get(key) ?? {
      workspace: new Workspace({
        ...this.options,
        roots: folders,
        heldTo: new Map(Array.from(checkout.counterparts, ([root, folder]) => [folder, root.folder])),
        trusted: false,
        lender: undefined,
        sharedId: undefined,
        rebuild: false,
        onStatus: undefined,
        termIndexes: undefined,
        onSemanticStatus: undefined,
      }),
      users: 0,
      idleTimer: setTimeout(() => this.release(key), IDLE_MS).unref(),
    };
    opened.users++;
    this.opened.delete(key);
    this.opened.set(key, opened);
    return opened;
  }

  private release(key: string): void {
    const opened = this.opened.get(key);
    if (!opened || opened.users > 0) return;
    this.opened.delete(key);
    clearTimeout(opened.idleTimer);
    const closed: Promise<void> = opened.workspace.close().finally(() => this.closing.delete(closed));
    this.closing.add(closed);
  }
}
