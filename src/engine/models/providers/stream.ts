/** One request to one provider, through the AI SDK's provider packages. Its core is left out: it would add only weight. */
import { APICallError, type LanguageModelV3, type LanguageModelV3Prompt } from '@ai-sdk/provider';
import * as z from 'zod';
import { messageOf } from '../../base/errors';
import { ConnectionFailed } from '../../base/network/connection-failed';
import { fetchFromNetwork } from '../../base/network/fetch';
import { retryAfterOf } from '../../base/network/retry-after';
import type { Provider } from './providers';

export interface Turn {
  role: 'user' | 'assistant';
  text: string;
}

export interface Question {
  instructions: string;
  turns: Turn[];
}

export interface Usage {
  input: number;
  cachedInput: number;
  /** With any reasoning. */
  output: number;
}

export interface Attempt {
  text: string;
  /** What the provider showed of it. */
  reasoning: string;
  /** As the provider reported it. */
  usage?: Usage & { cacheWrites: number };
  /** What ended the reply early: its most tokens, or a filter. */
  cutBy?: 'length' | 'content-filter';
  /** False only if it is sure that the provider did no work. */
  mayBeBilled: boolean;
  failure?: { message: string; isRetryable: boolean; retryAfterMs?: number; advice?: string };
}

interface StreamOptions {
  maxOutputTokens: number;
  signal?: AbortSignal;
  onText?: (text: string) => void;
}

/** A model may think this long before its first word. */
const SILENCE_MS = 300_000;
const MAX_MESSAGE = 300;

/** The library reads this from OpenAI itself, but not from a gateway to it. */
const gatewayUsage = z.object({
  prompt_tokens_details: z.object({ cache_write_tokens: z.int().nonnegative() }),
});

async function clientOf({ type, url: baseURL, key: apiKey, modelId }: Provider): Promise<LanguageModelV3> {
  // A redirect could take the key and the code to another host.
  const options = {
    baseURL,
    apiKey,
    fetch: ((url: string, init) => fetchFromNetwork(url, { ...init, redirect: 'error' })) as typeof fetch,
  };
  switch (type) {
    case 'openai':
      return (await import('@ai-sdk/openai')).createOpenAI(options).responses(modelId);
    case 'anthropic':
      return (await import('@ai-sdk/anthropic')).createAnthropic(options)(modelId);
    case 'google':
      return (await import('@ai-sdk/google')).createGoogleGenerativeAI(options)(modelId);
    case 'compatible':
      return (await import('@ai-sdk/openai-compatible')).createOpenAICompatible({
        ...options,
        name: 'compatible',
        includeUsage: true,
      })(modelId);
  }
}

export async function streamAnswer(
  provider: Provider,
  { instructions, turns }: Question,
  { maxOutputTokens, signal, onText }: StreamOptions,
): Promise<Attempt> {
  const attempt: Attempt = { text: '', reasoning: '', mayBeBilled: true };
  const stop = new AbortController();
  const cancel = () => stop.abort();
  const timer = setTimeout(() => stop.abort(new Error('it fell silent')), SILENCE_MS);
  signal?.addEventListener('abort', cancel);
  const prompt: LanguageModelV3Prompt = [
    { role: 'system', content: instructions },
    ...turns.map(({ role, text }) => ({ role, content: [{ type: 'text' as const, text }] })),
  ];
  let isFinished = false;
  try {
    const client = await clientOf(provider);
    signal?.throwIfAborted();
    // OpenAI keeps a response for a month unless it is told not to.
    const { stream } = await client.doStream({
      prompt,
      maxOutputTokens,
      abortSignal: stop.signal,
      providerOptions: { openai: { store: false } },
    });
    for (const reader = stream.getReader(); ; timer.refresh()) {
      const { value: part } = await reader.read();
      if (!part) break;
      if (part.type === 'error') throw part.error;
      if (part.type === 'text-delta') {
        attempt.text += part.delta;
        onText?.(part.delta);
      } else if (part.type === 'reasoning-delta') {
        attempt.reasoning += part.delta;
      } else if (part.type === 'finish') {
        const { inputTokens, outputTokens, raw } = part.usage;
        if (inputTokens.total)
          attempt.usage = {
            input: inputTokens.total,
            cachedInput: inputTokens.cacheRead ?? 0,
            cacheWrites:
              inputTokens.cacheWrite ??
              gatewayUsage.safeParse(raw).data?.prompt_tokens_details.cache_write_tokens ??
              0,
            output: outputTokens.total ?? 0,
          };
        attempt.cutBy = (['length', 'content-filter'] as const).find(
          (it) => it === part.finishReason.unified,
        );
        // The library makes up a finish for a stream that merely ends.
        isFinished = part.finishReason.raw !== undefined || part.finishReason.unified === 'stop';
      }
    }
    if (!isFinished) throw new Error('the connection ended before the answer did');
  } catch (error) {
    const { mayHaveWorked, ...failure } = failureOf(error, provider);
    attempt.failure = failure;
    attempt.mayBeBilled = attempt.text !== '' || mayHaveWorked;
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', cancel);
    cancel();
  }
  return attempt;
}

function failureOf(error: unknown, provider: Provider) {
  if (error instanceof ConnectionFailed)
    return {
      message: error.message,
      advice: error.advice,
      isRetryable: !error.isLasting,
      mayHaveWorked: false,
    };
  const response = APICallError.isInstance(error) ? error : undefined;
  const status = response?.statusCode ?? 0;
  const isRefused = status >= 400;
  const message = `${isRefused ? `status ${status}, ` : ''}${withoutKey(describe(error), provider)}`;
  return {
    // A refusal of the key may quote a part of it.
    message: status === 401 ? 'status 401, the key was refused' : message,
    isRetryable: !isRefused || status >= 500 || [408, 409, 429].includes(status),
    retryAfterMs: retryAfterOf(response?.responseHeaders?.['retry-after'], response?.responseBody),
    mayHaveWorked: !isRefused,
  };
}

/** An error within a stream is the provider's own JSON. */
function describe(error: unknown): string {
  if (error instanceof Error || typeof error !== 'object' || error === null) return messageOf(error);
  if ('message' in error) return String(error.message);
  return 'error' in error ? describe(error.error) : 'the provider sent an error';
}

const withoutKey = (message: string, { key }: Provider) =>
  (key ? message.replaceAll(key, '[REDACTED]') : message).replace(/\s+/g, ' ').slice(0, MAX_MESSAGE);
