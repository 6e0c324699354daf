/** A request is made again when its engine is lost. What it writes must not be written again. */
import { PithError } from '../engine/base/errors';
import type { FrontEnd } from '../engine/models/ledger';
import type { Workspace } from '../engine/workspace';
import { type Operation, runOperation } from './operation';

/** Asks the request's client before a write. `isFirst` is false if it has let another engine begin it. */
export type Gate = <Result>(write: (isFirst: boolean) => Promise<Result>) => Promise<Result>;

const MAYBE_WRITTEN =
  "Pith's engine stopped while it was writing this, so it may or may not be done. Look before you repeat it.";

/** Without a gate, the request is known to be made only once. */
export async function runOnce(
  operation: Operation,
  workspace: Workspace,
  input: Record<string, unknown>,
  gate?: Gate,
): Promise<unknown> {
  const run = () => runOperation(operation, workspace, input);
  if (!gate || !(await import('./writes')).mustNotRepeat(operation)) return run();
  // The long wait comes first, while the request can still be taken elsewhere.
  if (workspace.status.phase === 'reading') await workspace.query(() => undefined).catch(() => undefined);
  return gate((isFirst) => (isFirst ? run() : Promise.reject(new PithError('cannot-write', MAYBE_WRITTEN))));
}

/** A missing entry in the ledger is better than a double one. */
export async function recordOnce(
  operation: Operation,
  workspace: Workspace,
  result: unknown,
  frontEnd: FrontEnd | undefined,
  gate: Gate = (write) => write(true),
): Promise<void> {
  if (frontEnd && operation.served)
    await gate(async (isFirst) => isFirst && operation.served?.(workspace, result, frontEnd));
}
