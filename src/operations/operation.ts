import type * as z from 'zod';
import { PithError } from '../engine/base/errors';
import type { FrontEnd } from '../engine/models/ledger';
import type { Workspace } from '../engine/workspace';

/** One thing that a user can ask. Every front end takes it from the table in index.ts. */
export interface Operation<Input extends z.ZodObject = z.ZodObject, Result = unknown, Place = Workspace> {
  input: Input;
  run(workspace: Place, input: z.output<Input>): Promise<Result>;
  /** The result for a reader, human or model. */
  text(result: Result): string;
  /** The text is code that an edit may be made from, so a pipe gets its control characters too. */
  isVerbatim?: boolean;
  /** What the user should know beside the text. */
  notes(result: Result): string[];
  /** Called when a front end hands the result over. */
  served?(workspace: Place, result: Result, frontEnd: FrontEnd): Promise<void>;
}

export function defineOperation<Input extends z.ZodObject, Result, Place = Workspace>(
  operation: Operation<Input, Result, Place>,
) {
  return operation;
}

export async function runOperation<Input extends z.ZodObject, Result, Place>(
  operation: Operation<Input, Result, Place>,
  workspace: Place,
  input: z.input<Input>,
  frontEnd?: FrontEnd,
): Promise<Result> {
  const result = await operation.run(workspace, parseInput(operation.input, input));
  if (frontEnd) await operation.served?.(workspace, result, frontEnd);
  return result;
}

export function parseInput<Input extends z.ZodType>(schema: Input, input: unknown): z.output<Input> {
  const parsed = schema.safeParse(input);
  if (parsed.success) return parsed.data;
  const { path, message } = parsed.error.issues[0]!;
  throw new PithError(
    'invalid-input',
    `Invalid ${path.join('.') || 'input'}: ${message.replace(/^Invalid \w+: /, '')}.`,
  );
}
