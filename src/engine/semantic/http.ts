/** On fetch itself: behind ky, Node 20 loses the signal at a garbage collection, and a stalled body then never ends. */
import { text } from 'node:stream/consumers';
import type { ReadableStream } from 'node:stream/web';
import { setTimeout as delay } from 'node:timers/promises';
import { messageOf } from '../base/errors';
import { ConnectionFailed } from '../base/network/connection-failed';
import { fetchFromNetwork } from '../base/network/fetch';
import { retryAfterOf } from '../base/network/retry-after';

interface RequestOptions {
  signal: AbortSignal;
  /** The longest that the server may be silent. */
  patienceMs: number;
  bearer?: string;
  /** Makes it a POST. */
  json?: unknown;
}

type Reader<Result> = (body: AsyncIterable<Uint8Array>, length: number) => Promise<Result>;

/** Its message is a few words, and never holds the key. */
export class RequestFailed extends Error {
  constructor(
    message: string,
    readonly status?: number,
    readonly retryAfterMs?: number,
  ) {
    super(message);
  }
}

const PAUSES_MS = [300, 1000, 3000];
const QUOTED_CHARACTERS = 200;

/** Tries again after a 429 or a 5xx, and obeys Retry-After. */
export async function request<Result>(
  url: string,
  options: RequestOptions,
  read: Reader<Result>,
): Promise<Result> {
  for (const pause of PAUSES_MS) {
    try {
      return await requestOnce(url, options, read);
    } catch (error) {
      const { status = 0, retryAfterMs = pause } = error as RequestFailed;
      if ((status !== 429 && status < 500) || retryAfterMs > options.patienceMs) throw error;
      await delay(retryAfterMs, undefined, { signal: options.signal });
    }
  }
  return requestOnce(url, options, read);
}

async function requestOnce<Result>(
  url: string,
  { signal, patienceMs, bearer, json }: RequestOptions,
  read: Reader<Result>,
) {
  const stop = new AbortController();
  const abort = () =>
    stop.abort(
      new Error(signal.aborted ? 'it was cancelled' : `it sent nothing for ${patienceMs / 1000} seconds`),
    );
  const timer = setTimeout(abort, patienceMs);
  signal.addEventListener('abort', abort);
  const withoutKey = (message: string) => (bearer ? message.replaceAll(bearer, '[REDACTED]') : message);
  try {
    signal.throwIfAborted();
    const response = await fetchFromNetwork(url, {
      method: json === undefined ? 'GET' : 'POST',
      headers: {
        ...(bearer && { authorization: `Bearer ${bearer}` }),
        ...(json !== undefined && { 'content-type': 'application/json' }),
      },
      body: JSON.stringify(json),
      signal: stop.signal,
    });
    const body = (async function* () {
      for await (const bytes of (response.body as ReadableStream<Uint8Array> | null) ?? []) {
        timer.refresh();
        yield bytes;
      }
    })();
    if (response.ok) return await read(body, Number(response.headers.get('content-length')));
    const said = await text(body);
    // A refusal of the key may quote a part of it.
    const quote = [401, 403].includes(response.status) ? '' : withoutKey(said).replace(/\s+/g, ' ');
    throw new RequestFailed(
      `status ${response.status} ${quote.slice(0, QUOTED_CHARACTERS)}`.trim(),
      response.status,
      retryAfterOf(response.headers.get('retry-after'), said),
    );
  } catch (error) {
    // Fetch hides the cause behind "fetch failed".
    throw error instanceof RequestFailed || error instanceof ConnectionFailed
      ? error
      : new RequestFailed(withoutKey(messageOf(error instanceof TypeError ? (error.cause ?? error) : error)));
  } finally {
    clearTimeout(timer);
    signal.removeEventListener('abort', abort);
    stop.abort();
  }
}
