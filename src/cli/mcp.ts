import { serveMcp } from '../mcp/relay';
import type { McpOptions } from '../mcp/server';
import { foldersOf, type PlaceOptions } from './run';

export interface McpCommandOptions extends PlaceOptions, Pick<McpOptions, 'profile' | 'readOnly'> {
  hidden?: string[];
  gitPath?: string[];
  editor?: string;
}

export function runMcp(options: McpCommandOptions): Promise<void> {
  const { owner, semantic, hidden, gitPath, editor, profile, readOnly } = options;
  return serveMcp(
    { roots: foldersOf(options), owner, semantic, exclude: hidden, gitPath, trusted: !readOnly, editor },
    { profile, readOnly, startFolder: process.cwd() },
  );
}
