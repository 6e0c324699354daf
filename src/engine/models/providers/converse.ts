/** Gets an answer from the first provider that gives one, within the user's caps. */
import { setTimeout as delay } from 'node:timers/promises';
import { PithError } from '../../base/errors';
import type { UserSettings } from '../../files/config/config-schema';
import { countTokens } from '../../text/tokens/count';
import { billOf, type Model, toModelTokens } from '../models';
import { replyTokensFor, tokensOfMessages, wasTruncated } from './limits';
import { nameOfProvider, type Provider } from './providers';
import { noteOutcome, reserve, restingProviders } from './spending';
import { type Attempt, type Question, streamAnswer, type Usage } from './stream';

export interface Listener {
  signal?: AbortSignal;
  onText?: (text: string) => void;
  /** What was streamed is void, and the answer starts again. Without it, an answer that breaks off is not retried. */
  onRestart?: () => void;
  /** Of a retry or a fallback. */
  onNotice?: (message: string) => void;
}

export interface Charge {
  model: Model;
  usage: Usage;
  /** False if the provider gave no counts, and `usage` is an estimate. */
  isReported: boolean;
  usd: number;
}

export interface Reply extends Charge, Pick<Attempt, 'text' | 'cutBy'> {
  /** The limit that it was given, with any reasoning. */
  replyTokens: number;
  /** Set if the server read only a part of the question: about how many tokens the whole has. */
  truncatedFrom?: number;
}

const DEFAULTS = { maxUsdPerRequest: 1, maxUsdPerDay: 5 };
const PAUSES_MS = [500, 2000];
const LONGEST_WAIT_MS = 30_000;
/** For a tokenizer that Pith can only estimate. */
const ESTIMATE_MARGIN = 1.25;

interface Request {
  question: Question;
  /** Of the question, in o200k_base. */
  baseTokens: number;
  limits: typeof DEFAULTS & { maxReplyTokens?: number };
  listener: Listener;
  onCharge: (charge: Charge) => Promise<void>;
}

/** `onCharge` is called for each attempt that may be billed, whether or not it gave an answer. */
export async function converse(
  providers: Provider[],
  question: Question,
  settings: UserSettings['ask'],
  { onCharge, ...listener }: Listener & Pick<Request, 'onCharge'>,
): Promise<Reply> {
  const limits = { ...DEFAULTS, ...settings };
  const baseTokens = tokensOfMessages([question.instructions, ...question.turns.map(({ text }) => text)]);
  const asked = await withoutResting(providers, listener);
  const request = { question, baseTokens, limits, listener, onCharge };

  const failures: string[] = [];
  const advice = new Set<string>();
  for (const provider of asked) {
    const name = nameOfProvider(provider);
    for (const pause of [...PAUSES_MS, undefined]) {
      checkCancelled(listener);
      const attempt = await attemptWith(provider, request).catch((error: unknown) => {
        if (!(error instanceof PithError)) throw error;
        throw new PithError(
          error.code,
          `${failures.map((it) => `${it} `).join('')}Nothing was sent to ${name}. ${error.message}`,
        );
      });
      const { failure } = attempt;
      if (failure) checkCancelled(listener);
      await noteOutcome(name, failure);
      if (!failure) return attempt;

      const said = `${name} failed (${failure.message}).`;
      if (attempt.text !== '') {
        if (!listener.onRestart) throw new PithError('no-answer', `The answer broke off: ${said} Ask again.`);
        listener.onRestart();
      }
      const wait =
        pause && failure.isRetryable ? (failure.retryAfterMs ?? pause * (1 + Math.random() / 4)) : Infinity;
      if (wait > LONGEST_WAIT_MS) {
        failures.push(said);
        advice.add(
          failure.advice ??
            (failure.retryAfterMs
              ? `Ask ${name} again in ${Math.ceil(failure.retryAfterMs / 1000)} s.`
              : "Check the key and the model's name, or ask again later."),
        );
        if (provider !== asked.at(-1)) listener.onNotice?.(`${said} Trying the next provider.`);
        break;
      }
      listener.onNotice?.(`${said} Trying again in ${Math.ceil(wait / 1000)} s.`);
      await delay(wait, undefined, { signal: listener.signal }).catch(() => undefined);
    }
  }
  throw new PithError('no-answer', [...failures, ...advice].join(' '));
}

async function withoutResting(providers: Provider[], { onNotice }: Listener): Promise<Provider[]> {
  const resting = await restingProviders();
  const isResting = (provider: Provider) => resting.has(nameOfProvider(provider));
  // With nobody else to ask, a rest would only be a refusal.
  if (providers.every(isResting)) return providers;
  for (const provider of providers.filter(isResting))
    onNotice?.(`${nameOfProvider(provider)} is resting after its failures.`);
  return providers.filter((provider) => !isResting(provider));
}

/** Sets aside the most that it can cost, asks once, and settles at the real cost. */
async function attemptWith(
  provider: Provider,
  { question, baseTokens, limits, listener, onCharge }: Request,
) {
  const { model, type } = provider;
  const input = toModelTokens(model, baseTokens);
  const estimate = (input: number, output: number) => ({
    input,
    cachedInput: 0,
    // OpenAI writes a prompt to its cache unasked, and some of its models charge more for that.
    cacheWrites: model.providerId === 'openai' ? input : 0,
    output,
  });
  const mostInput = Math.ceil(input * (model.exact ? 1 : ESTIMATE_MARGIN));
  const reply = replyTokensFor(model, input, limits.maxReplyTokens);
  const least = billOf(model, estimate(mostInput, reply.least));
  const most = billOf(model, estimate(mostInput, reply.most));
  const { granted, settle } = await reserve(least, limits, most);
  const share = granted < most ? (granted - least) / (most - least) : 1;
  const replyTokens = reply.least + Math.floor(share * (reply.most - reply.least));

  const attempt = await streamAnswer(provider, question, { ...listener, maxOutputTokens: replyTokens });
  const { cacheWrites, ...usage } =
    attempt.usage ?? estimate(input, toModelTokens(model, countTokens(attempt.reasoning + attempt.text)));
  const usd = attempt.mayBeBilled ? billOf(model, { ...usage, cacheWrites }) : 0;
  const charge = { model, usage, isReported: attempt.usage !== undefined, usd };
  await settle(usd);
  if (attempt.mayBeBilled) await onCharge(charge);
  // The vendors refuse a question that is too long.
  const isTruncated = type === 'compatible' && charge.isReported && wasTruncated(baseTokens, usage.input);
  return { ...attempt, ...charge, replyTokens, truncatedFrom: isTruncated ? input : undefined };
}

function checkCancelled({ signal }: Listener): void {
  if (signal?.aborted) throw new PithError('cancelled', 'The request was cancelled.');
}
