import type * as z from 'zod';
import { harmless } from '../operations/format';
import { type Operation, runOperation } from '../operations/operation';
import { projectFolderOf, Workspace } from '../operations/workspace';
import { exactIfPiped, harmlessJson } from './harmless';
import { clearProgress, showProgress, showSemanticProgress } from './terminal';

export interface PlaceOptions {
  root?: string[];
  owner?: string;
  semantic?: boolean;
}

export interface RunOptions extends PlaceOptions {
  json?: boolean;
}

/** `use` returns the notes for the user, which go to standard error. */
export async function withWorkspace(options: PlaceOptions, use: (workspace: Workspace) => Promise<string[]>) {
  const workspace = new Workspace({
    roots: options.root ?? [projectFolderOf(process.cwd())],
    owner: options.owner,
    semantic: options.semantic,
    onStatus: showProgress,
    onSemanticStatus: showSemanticProgress,
  });
  // Embedding is slow enough that an interrupted run should keep what it has done.
  for (const signal of options.semantic ? (['SIGINT', 'SIGTERM'] as const) : [])
    process.once(signal, () => void workspace.close().finally(() => process.kill(process.pid, signal)));
  const notes = await use(workspace).finally(() => {
    clearProgress();
    return workspace.close();
  });
  // Closing saves the index, which may add a warning.
  for (const note of new Set([...notes, ...workspace.warnings])) console.error(note);
}

/** Runs one operation. The result goes to standard output, and all else to standard error. */
export function run<Input extends z.ZodObject, Result>(
  load: () => Promise<Operation<Input, Result>>,
  input: z.input<Input>,
  options: RunOptions,
): Promise<void> {
  return withWorkspace(options, async (workspace) => {
    // Only this one is loaded, and while the workers read.
    const operation = await load();
    const result = await runOperation(operation, workspace, input);
    print(operation, result, options);
    return operation.notes(result);
  });
}

/** Nothing is added to the text, not even a line break: a prompt is exactly what was counted. */
export function print<Result>(
  operation: { text(result: Result): string; isVerbatim?: boolean },
  result: Result,
  { json }: RunOptions,
): void {
  clearProgress();
  const shown = operation.isVerbatim ? exactIfPiped : harmless;
  process.stdout.write(json ? `${harmlessJson(result)}\n` : shown(operation.text(result)));
}
