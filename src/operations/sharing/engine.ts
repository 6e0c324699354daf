/** The engine of one command: a running one if there is one, and else its own. */
import { PithError } from '../../engine/base/errors';
import type { WorkspaceOptions } from '../../engine/workspace';
import type { Worktrees } from '../worktrees';
import type { Gate } from '../write-once';
import { Guest, type Link } from './guest';
import type { Job, Outcome } from './jobs';

export class Engine {
  private link?: Promise<Link | undefined>;
  private worktrees?: Promise<Worktrees>;
  private hostsWarnings: string[] = [];
  private isWaiting = false;
  private hasBegunWrite = false;

  constructor(private readonly options: WorkspaceOptions) {}

  /** From then on, every job is done in this process. */
  own(): Promise<Worktrees> {
    return (this.worktrees ??= import('../worktrees').then(({ Worktrees }) => new Worktrees(this.options)));
  }

  /** One at a time. */
  async perform(job: Job): Promise<Outcome> {
    this.hasBegunWrite = false;
    const reply = await this.askHost(job);
    if (reply && 'message' in reply)
      throw reply.code ? new PithError(reply.code, reply.message) : new Error(reply.message);
    this.hostsWarnings = reply?.outcome.warnings ?? [];
    if (reply) return reply.outcome;

    const [worktrees, { perform }] = await Promise.all([this.own(), import('./jobs')]);
    const again: Gate = (write) => write(false);
    return perform(worktrees, job, this.hasBegunWrite ? again : undefined);
  }

  /** Returns the workspace's warnings. Saving the index may add one. */
  async close(): Promise<string[]> {
    (await this.link)?.leave();
    const worktrees = await this.worktrees;
    await worktrees?.close();
    return worktrees?.warnings ?? this.hostsWarnings;
  }

  private async askHost(job: Job) {
    const { roots, owner, semantic } = this.options;
    // A command waits for its vectors, where a running engine answers with those that it has.
    if (this.worktrees || semantic) return undefined;
    // Its job is the cache on disk, for the next start.
    if (job.kind === 'run' && job.name === 'index') return undefined;
    const mayWrite = () => (this.hasBegunWrite = true);
    const link = await (this.link ??= new Guest({ roots, owner }).join({ mayWrite }, () => this.isWaiting));
    this.isWaiting = true;
    const reply = await link?.host.perform(job).catch(() => undefined);
    this.isWaiting = false;
    return reply;
  }
}
