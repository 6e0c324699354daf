import type * as z from 'zod';
import { projectFolderOf } from '../operations/basics';
import type { Named, OperationName } from '../operations/by-name';
import { harmless } from '../operations/format';
import { Engine } from '../operations/sharing/engine';
import type { Outcome } from '../operations/sharing/jobs';
import type { Workspace } from '../operations/workspace';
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

export type InputOf<Name extends OperationName> = z.input<Named[Name]['input']>;
type ResultOf<Name extends OperationName> = Awaited<ReturnType<Named[Name]['run']>>;

export const foldersOf = ({ root }: PlaceOptions) => root ?? [projectFolderOf(process.cwd())];

/** `use` returns the notes for the user, which go to standard error. */
export async function withEngine(options: PlaceOptions, use: (engine: Engine) => Promise<string[]>) {
  const engine = new Engine({
    roots: foldersOf(options),
    owner: options.owner,
    semantic: options.semantic,
    onStatus: showProgress,
    onSemanticStatus: showSemanticProgress,
  });
  // Embedding is slow enough that an interrupted run should keep what it has done.
  for (const signal of options.semantic ? (['SIGINT', 'SIGTERM'] as const) : [])
    process.once(signal, () => void engine.close().finally(() => process.kill(process.pid, signal)));
  let warnings: string[] = [];
  const notes = await use(engine).finally(async () => {
    clearProgress();
    warnings = await engine.close();
  });
  for (const note of new Set([...notes, ...warnings])) console.error(note);
}

/** For a command that uses this process's keys, or looks at its own installation. */
export function withWorkspace(options: PlaceOptions, use: (workspace: Workspace) => Promise<string[]>) {
  return withEngine(options, async (engine) => use((await engine.own()).served));
}

export function outcomeOf<Name extends OperationName>(engine: Engine, name: Name, input: InputOf<Name>) {
  return engine.perform({ kind: 'run', name, input }) as Promise<Outcome<ResultOf<Name>>>;
}

/** Runs one operation. The result goes to standard output, and all else to standard error. */
export function run<Name extends OperationName>(
  name: Name,
  input: InputOf<Name>,
  options: RunOptions,
  fails?: (result: ResultOf<Name>) => boolean,
): Promise<void> {
  return withEngine(options, async (engine) => {
    const outcome = await outcomeOf(engine, name, input);
    show(outcome, options);
    if (fails?.(outcome.result)) process.exitCode = 1;
    return outcome.notes;
  });
}

export function show({ result, text, isVerbatim }: Outcome, options: RunOptions): void {
  print({ text: () => text, isVerbatim }, result, options);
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
