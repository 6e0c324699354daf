/** The workspace as each guest would have opened it, on the host's index. */
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { platformOf, thisPlatform } from '../../engine/base/platform';
import { readUserSettings } from '../../engine/files/config/config';
import { findGit } from '../../engine/files/git/find-git';
import { resolveRoots } from '../../engine/files/roots';
import { stampOf, statusOf } from '../../engine/files/stamp';
import { Worktrees } from '../worktrees';
import type { Visit, Wish } from './wire';

/** A command's view outlives it, for the next one. */
const IDLE_MS = 600_000;

export interface View {
  worktrees: Worktrees;
  /** Whether it is the editor's own, with its unsaved text. */
  isEditors: boolean;
  release(): void;
}

interface Lent {
  worktrees: Worktrees;
  users: number;
  idleTimer: NodeJS.Timeout;
}

/** The settings that an engine reads only when it opens. Undefined if they rule sharing out, or cannot be read. */
export async function openingSettings(): Promise<string | undefined> {
  try {
    const { sharing, languagesFolder: folder, semantic } = await readUserSettings();
    const files =
      folder && statusOf(folder) ? readdirSync(folder, { recursive: true, encoding: 'utf8' }) : [];
    const stamps = files.sort().map((file) => [file, stampOf(statusOf(join(folder!, file))!)]);
    return sharing === false ? undefined : JSON.stringify([folder, stamps, semantic]);
  } catch {
    return undefined;
  }
}

const kindOf = ({ roots, exclude = [], semantic = false, trusted = true }: Wish) =>
  JSON.stringify([resolveRoots(roots), exclude, semantic, trusted]);

export class Views {
  private readonly lent = new Map<string, Lent>();

  constructor(
    private readonly own: Worktrees,
    private readonly settings: string,
    private readonly editor?: string,
  ) {}

  /** Whether the guest gets here what it would get by itself. */
  async suit({ semantic, hasEmbeddingsKey, gitPath = [], searchPath }: Visit): Promise<boolean> {
    const { options } = this.own;
    const platform = thisPlatform();
    const hasKey = platform.variable('PITH_EMBEDDINGS_KEY') !== undefined;
    if (semantic && (!options.semantic || hasKey !== hasEmbeddingsKey)) return false;
    const [settings, ownGit, guestsGit] = await Promise.all([
      openingSettings(),
      findGit(options.gitPath ?? [], platform),
      findGit(gitPath, platformOf(platform.name, { ...platform.env, PATH: searchPath }, platform.home)),
    ]);
    return settings === this.settings && !ownGit === !guestsGit;
  }

  open(wish: Wish): View {
    const { own, editor } = this;
    const kind = kindOf(wish);
    const isEditors = editor !== undefined && wish.editor === editor && wish.trusted !== false;
    if (isEditors || (editor === undefined && kind === kindOf(own.options)))
      return { worktrees: own, isEditors, release: () => undefined };

    const { roots, exclude, semantic, trusted } = wish;
    const { owner, gitPath } = own.options;
    const lent = this.lent.get(kind) ?? {
      worktrees: new Worktrees({
        roots,
        exclude,
        semantic,
        trusted,
        owner,
        gitPath,
        watch: true,
        lender: own.served,
      }),
      users: 0,
      idleTimer: setTimeout(() => this.closeIfIdle(kind), IDLE_MS).unref(),
    };
    this.lent.set(kind, lent);
    lent.users++;
    const release = () => {
      lent.users--;
      lent.idleTimer.refresh();
    };
    return { worktrees: lent.worktrees, isEditors, release };
  }

  async close(): Promise<void> {
    const all = [...this.lent.values()];
    this.lent.clear();
    for (const { idleTimer } of all) clearTimeout(idleTimer);
    await Promise.all(all.map(({ worktrees }) => worktrees.close()));
  }

  private closeIfIdle(kind: string): void {
    const lent = this.lent.get(kind);
    if (!lent || lent.users > 0) return;
    this.lent.delete(kind);
    void lent.worktrees.close();
  }
}
