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
  'cannot-write': false,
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

type Fault = [cause: string, nextStep: string];

const FREE_SPACE = 'Free some space, and try again.';
const MAKE_WRITABLE = 'Make it writable, and try again.';

/** These come only from a write, so they read the same wherever they are met. */
const DISK_FAULTS: Partial<Record<string, Fault>> = {
  ENOSPC: ['the disk is full', FREE_SPACE],
  EDQUOT: ['the disk quota is used up', FREE_SPACE],
  EFBIG: ['the file is larger than the system allows', 'Raise the limit, or use another disk.'],
  EROFS: ['the disk is read-only', MAKE_WRITABLE],
};

const WRITE_FAULTS: Partial<Record<string, Fault>> = {
  ...DISK_FAULTS,
  EACCES: ['permission is denied', MAKE_WRITABLE],
  EPERM: ['permission is denied', MAKE_WRITABLE],
  EBUSY: ['another program holds it', 'Close that, and try again.'],
  ENOENT: ['its folder does not exist', 'Make the folder, and try again.'],
  ENOTDIR: ['a file is in the place of its folder', 'Move that away, and try again.'],
  EEXIST: ['a file is in the place of its folder', 'Move that away, and try again.'],
  EISDIR: ['it is a folder', 'Name a file.'],
};

export function messageOf(error: unknown): string {
  const [cause] = DISK_FAULTS[systemCodeOf(error) ?? ''] ?? [];
  return cause ?? (error instanceof Error ? error.message : String(error));
}

/** Why a write failed, in a few words, for a message that has its own next step. */
export function causeOf(error: unknown): string {
  const original = error instanceof PithError ? (error.cause ?? error) : error;
  return WRITE_FAULTS[systemCodeOf(original) ?? '']?.[0] ?? messageOf(original);
}

/** What would mend a failed write, as the start of a sentence that offers another way too. */
export function cureOf(error: unknown): string {
  const original = error instanceof PithError ? (error.cause ?? error) : error;
  const nextStep = WRITE_FAULTS[systemCodeOf(original) ?? '']?.[1];
  return nextStep?.split(/[,.]/)[0] ?? 'Mend that';
}

export function writeFailure(what: string, error: unknown): PithError {
  if (error instanceof PithError) return error;
  const nextStep = WRITE_FAULTS[systemCodeOf(error) ?? '']?.[1] ?? 'Mend that, and try again.';
  const message = `${what} could not be written: ${causeOf(error)}. ${nextStep}`;
  return Object.assign(new PithError('cannot-write', message), { cause: error });
}

/** Gives a failure of `write` words that say what to do. */
export function whileWriting<Result>(path: string, write: () => Promise<Result>): Promise<Result> {
  return write().catch((error: unknown) => Promise.reject(writeFailure(path, error)));
}

/** The `code` of a system error, such as ENOENT. */
export function systemCodeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error ? String(error.code) : undefined;
}
