import * as z from 'zod';

const SECONDS = /^\d+(\.\d+)?$/;

const googleError = z.object({ error: z.object({ details: z.array(z.unknown()) }) });
const retryInfo = z.object({
  '@type': z.literal('type.googleapis.com/google.rpc.RetryInfo'),
  retryDelay: z.string().regex(/^\d+(\.\d+)?s$/),
});

/** How long a refusal asks to wait, in milliseconds. Retry-After holds seconds or a date; Google says it in the body. */
export function retryAfterOf(header?: string | null, body = ''): number | undefined {
  const ms = SECONDS.test(header ?? '') ? 1000 * Number(header) : Date.parse(header ?? '') - Date.now();
  return Number.isNaN(ms) ? retryDelayIn(body) : Math.max(0, ms);
}

function retryDelayIn(body: string): number | undefined {
  let parsed: unknown;
  try {
    parsed = JSON.parse(body);
  } catch {
    return undefined;
  }
  // At its OpenAI-compatible address, the error comes in a list.
  const details = googleError.safeParse([parsed].flat()[0]).data?.error.details ?? [];
  const [info] = details.flatMap((detail) => retryInfo.safeParse(detail).data ?? []);
  return info && 1000 * parseFloat(info.retryDelay);
}
