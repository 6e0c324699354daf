import * as z from 'zod';
import { type Operation, operations, PithError, runOperation } from '../operations';
import { parseInput } from '../operations/operation';
import { plainInput } from '../operations/plain-input';
import type { Worktrees } from '../operations/worktrees';
import { writes, writesFiles } from '../operations/writes';
import { JSON_TYPE, type Reply } from './failure';

const BODY = z.looseObject({});

/** Every operation, made to refuse a misspelt field rather than pass over it. */
export const REST_OPERATIONS = new Map(
  Object.entries<Operation>(operations).map(([name, operation]) => [
    name,
    {
      ...operation,
      input: operation.input.strict(),
      writes: writes(operation),
      writesFiles: writesFiles(operation),
    },
  ]),
);

export async function answerRest(
  worktrees: Worktrees,
  request: { operation: string; body: string; wantsText: boolean },
  readOnly = false,
): Promise<Reply> {
  const operation = REST_OPERATIONS.get(request.operation)!;
  const result = await worktrees.within(
    {
      input: plainInput(operation.input, parseInput(BODY, parseBody(request.body))),
      writesFiles: operation.writesFiles,
    },
    ({ workspace, input }) => runOperation(operation, workspace, input, readOnly ? undefined : 'http'),
  );
  return request.wantsText
    ? { status: 200, headers: { 'content-type': 'text/plain; charset=utf-8' }, body: operation.text(result) }
    : { status: 200, headers: JSON_TYPE, body: JSON.stringify(result) };
}

function parseBody(body: string): unknown {
  try {
    return JSON.parse(body || '{}');
  } catch {
    throw new PithError('invalid-input', 'The body is not JSON. Send an object, as /openapi.json describes.');
  }
}
