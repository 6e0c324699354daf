import type * as z from 'zod';
import {
  type Operation,
  operations as served,
  runOperation,
  Workspace,
  type WorkspaceOptions,
} from '../operations';
import { ask, type AskInput, type AskResult, type Listener } from '../operations/ask';
import { editOperations } from '../operations/edit';
import { pickFor, promptWithPicks, type RefineListener } from '../operations/refine';

export { PithError } from '../operations';

const operations = { ...served, ...editOperations };

type Operations = typeof operations;
type InputOf<Name extends keyof Operations> = z.input<Operations[Name]['input']>;
type ResultOf<Name extends keyof Operations> = Awaited<ReturnType<Operations[Name]['run']>>;

export type OpenOptions = Omit<
  WorkspaceOptions,
  'pool' | 'gitPath' | 'heldTo' | 'lender' | 'termIndexes' | 'sharedId'
>;

/** An open workspace, with a method for each operation. */
export type Pith = {
  [Name in Exclude<keyof Operations, 'prompt'>]: Record<never, never> extends InputOf<Name>
    ? (input?: InputOf<Name>) => Promise<ResultOf<Name>>
    : (input: InputOf<Name>) => Promise<ResultOf<Name>>;
} & {
  /** With `refine`, the user's own model picks among the candidates, with their key and under their caps. */
  prompt: (
    input: InputOf<'prompt'> & { refine?: boolean },
    listener?: RefineListener,
  ) => Promise<ResultOf<'prompt'>>;
  /** Sends the prompt to a model, with the user's own key and under their caps. */
  ask: (input: AskInput, listener?: Listener) => Promise<AskResult>;
  /** Saves the index and stops the workers. */
  close: () => Promise<void>;
};

async function prompt(workspace: Workspace, input: Parameters<Pith['prompt']>[0], listener?: RefineListener) {
  if (input?.refine !== true) return runOperation(operations.prompt, workspace, input ?? {}, 'library');
  const result = await promptWithPicks(
    workspace,
    input,
    await pickFor(workspace, input, 'library', listener),
  );
  await operations.prompt.served?.(workspace, result, 'library');
  return result;
}

/** Takes a folder, several, or options. Indexing starts at once, and a call waits for as much of it as it needs. */
export function openWorkspace(place: string | string[] | OpenOptions): Pith {
  const options = typeof place === 'string' || Array.isArray(place) ? { roots: [place].flat() } : place;
  if (!Array.isArray(options?.roots))
    throw new TypeError('openWorkspace needs a folder, a list of folders or { roots: [folder] }.');

  const workspace = new Workspace(options);
  let closed: Promise<void> | undefined;
  const whileOpen = <Result>(call: () => Promise<Result>) =>
    closed
      ? Promise.reject(new Error('This workspace is closed. Open it again with openWorkspace.'))
      : call();
  const methods = Object.entries<Operation>(operations).map(([name, operation]) => [
    name,
    (input = {}) => whileOpen(() => runOperation(operation, workspace, input, 'library')),
  ]);
  return {
    ...Object.fromEntries(methods),
    prompt: (input, listener) => whileOpen(() => prompt(workspace, input, listener)),
    ask: (input, listener) => whileOpen(() => ask(workspace, input, 'library', listener)),
    close: () => (closed ??= workspace.close()),
  } as Pith;
}
