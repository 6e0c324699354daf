import { inspect } from 'node:util';
import { harmless } from '../operations/format';
import { messageOf, PithError } from '../operations/workspace';

/** A whole response, as plain data that can pass between threads. */
export interface Reply {
  status: number;
  headers: Record<string, string>;
  body: string;
}

export const JSON_TYPE = { 'content-type': 'application/json' };

function failure(status: number, code: string, message: string, headers = {}): Reply {
  return {
    status,
    headers: { ...JSON_TYPE, ...headers },
    body: JSON.stringify({ error: { code, message } }),
  };
}

export function failureOf(error: unknown): Reply {
  if (!(error instanceof PithError)) {
    console.error(harmless(inspect(error)));
    return failure(500, 'internal', `Pith failed: ${messageOf(error)}. The server's log has more.`);
  }
  const status = error.code === 'not-found' ? 404 : error.isWrongUsage ? 400 : 422;
  return failure(error.code === 'bad-root' ? 503 : status, error.code, error.message);
}

export function responseOf({ status, headers, body }: Reply): Response {
  return new Response(body || null, { status, headers });
}

export function refuse(...reason: Parameters<typeof failure>): Response {
  return responseOf(failure(...reason));
}
