/** Embeddings from a server that speaks OpenAI's format. */
import { json } from 'node:stream/consumers';
import * as z from 'zod';
import { messageOf } from '../base/errors';
import { ConnectionFailed } from '../base/network/connection-failed';
import { thisPlatform } from '../base/platform';
import { request, RequestFailed } from './http';

/** Gemini takes 100 texts a request, and others more. */
export const ENDPOINT_BATCH = 64;

/** Somebody is waiting for a query. */
const PATIENCE_MS = { query: 15_000, documents: 120_000 };

// Gemini leaves out an index of 0.
const reply = z.object({
  data: z.array(z.object({ index: z.int().default(0), embedding: z.array(z.number()).min(1) })),
});

/** The server works, and will not take these texts. */
export class TextsRefused extends Error {}

export async function askEndpoint(
  { endpoint, model, signal }: { endpoint: string; model: string; signal: AbortSignal },
  input: string[],
  kind: keyof typeof PATIENCE_MS,
) {
  const url = new URL(endpoint);
  url.pathname = `${url.pathname.replace(/(\/embeddings)?\/*$/, '')}/embeddings`;
  try {
    const options = {
      signal,
      patienceMs: PATIENCE_MS[kind],
      bearer: thisPlatform().variable('PITH_EMBEDDINGS_KEY'),
      json: { model, input },
    };
    const data = reply.safeParse(await request(url.href, options, json)).data?.data;
    if (data?.length !== input.length) throw new Error('its reply does not hold a vector for each text');
    return data.sort((a, b) => a.index - b.index).map(({ embedding }) => embedding);
  } catch (error) {
    const isRefusal = error instanceof RequestFailed && [400, 413, 422].includes(error.status ?? 0);
    const advice =
      error instanceof ConnectionFailed
        ? error.advice
        : "Check that it runs, the model's name, and PITH_EMBEDDINGS_KEY.";
    throw new (isRefusal ? TextsRefused : Error)(
      `${url.host} gave no embeddings (${messageOf(error)}). ${advice}`,
    );
  }
}
