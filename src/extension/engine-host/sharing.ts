/** The worker's side of serving the command line and agents. */
import { indexedPathOf } from '../../operations/editor';
import { type Host, hostEngine } from '../../operations/sharing/host';
import type { Worktrees } from '../../operations/worktrees';
import type { HostApi } from './api';

export function shareEngine(
  own: Worktrees,
  editor: string,
  readSelection: HostApi['readSelection'],
): Promise<Host | undefined> {
  async function readEditor(): Promise<{ at?: string }> {
    try {
      const selection = await readSelection();
      return selection && (await indexedPathOf(own.served, selection.absolutePath))
        ? { at: selection.at }
        : {};
    } catch {
      // The call itself meets a failure of the index, and explains it.
      return {};
    }
  }
  return hostEngine(own, {
    editor,
    async startSession(worktrees, options, client) {
      const { startSession } = await import('../../mcp/session');
      return startSession(worktrees, options, client, client.isEditors ? readEditor : undefined);
    },
  });
}
