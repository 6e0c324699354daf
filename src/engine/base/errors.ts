/** Each code, and whether it means that the request was wrong rather than that the work failed. */
const IS_WRONG_USAGE = {
  'invalid-input': true,
  'empty-task': true,
  'task-too-long': true,
  'unknown-model': true,
  'budget-too-small': true,
  'bad-root': true,
  'not-found': true,
  'no-folder': false,
  'bad-config': false,
  'no-git': false,
  'no-semantic': false,
  'bad-data': false,
  claimed: false,
  'edit-refused': false,
  'no-provider': false,
  'over-cap': false,
  'no-answer': false,
  cancelled: false,
  'too-many-files': false,
};

type ErrorCode = keyof typeof IS_WRONG_USAGE;

/** A failure that the user can mend. Its message names the cause and the next step, and is shown as it is. */
export class PithError extends Error {
  override readonly name = 'PithError';

  constructor(
    readonly code: ErrorCode,
    message: string,
  ) {
    super(message);
  }

  get isWrongUsage(): boolean {
    return IS_WRONG_USAGE[this.code];
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `code` of a system error, such as ENOENT. */
export function systemCodeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error ? String(error.code) : undefined;
}
