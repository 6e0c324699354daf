import type { McpOptions } from '../mcp/server';
import { projectFolderOf } from '../operations/workspace';
import { Worktrees } from '../operations/worktrees';
import type { PlaceOptions } from './run';

export interface McpCommandOptions extends PlaceOptions, Pick<McpOptions, 'profile' | 'readOnly'> {
  hidden?: string[];
  gitPath?: string[];
}

export async function runMcp(options: McpCommandOptions): Promise<void> {
  const { root, owner, semantic, hidden, gitPath, profile, readOnly } = options;
  const startFolder = process.cwd();
  const worktrees = new Worktrees({
    roots: root ?? [projectFolderOf(startFolder)],
    owner,
    semantic,
    watch: true,
    exclude: hidden,
    gitPath,
    trusted: !readOnly,
  });
  // Indexing starts where the first call is likeliest, while the server's code loads.
  await worktrees.within({ clientFolders: () => [[startFolder]] }, () => undefined);
  const { serveMcp } = await import('../mcp/server');
  await serveMcp(worktrees, { profile, readOnly, startFolder }).finally(() => worktrees.close());
}
