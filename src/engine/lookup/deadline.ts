import { createContext, Script } from 'node:vm';

const callWork = new Script('work()');
let context: object | undefined;

/**
 * Runs `work`, and says whether it finished in time.
 * Only the watchdog of a script can stop a regular expression in mid-match on its own thread.
 */
export function finishesWithin(milliseconds: number, work: () => void): boolean {
  context ??= createContext();
  try {
    callWork.runInContext(Object.assign(context, { work }), {
      timeout: Math.max(1, Math.ceil(milliseconds)),
    });
    return true;
  } catch (error) {
    // A deep enough backtracking runs out of stack first.
    if (error instanceof RangeError || isTimeout(error)) return false;
    throw error;
  } finally {
    Object.assign(context, { work: undefined });
  }
}

/** The error is made in the script's realm, and so is no instance of this realm's Error. */
function isTimeout(error: unknown): boolean {
  return (error as { code?: string } | undefined)?.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT';
}
