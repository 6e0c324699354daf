/** The day's spending and each provider's health, which all of the user's processes share. It is apart from the ledger, so clearing that resets no cap. */
import { join } from 'node:path';
import * as z from 'zod';
import { PithError } from '../../base/errors';
import { pithFolder } from '../../base/home';
import { localDate } from '../../base/local-date';
import { changeState, readState } from '../../store/shared-state';

const state = z.object({
  version: z.literal(1),
  day: z.string(),
  /** A request under way counts at its most, and stays so if its process is killed. */
  usd: z.number(),
  providers: z.record(z.string(), z.object({ failures: z.int(), restsUntil: z.number() })),
});

type State = z.output<typeof state>;

interface Caps {
  maxUsdPerRequest: number;
  maxUsdPerDay: number;
}

const FAILURES_BEFORE_REST = 3;
const REST_MS = 5 * 60_000;
const LONGEST_REST_MS = 3_600_000;

const records = () => ({ folder: join(pithFolder('data'), 'spending'), schema: state });
const dollars = (usd: number) => `$${usd.toFixed(usd < 0.1 ? 4 : 2)}`;

function change(next: (now: State) => Partial<State>) {
  return changeState(records(), (before): State => {
    const day = localDate(new Date());
    const now: State = {
      version: 1,
      day,
      usd: before?.day === day ? before.usd : 0,
      providers: before?.providers ?? {},
    };
    return { ...now, ...next(now) };
  });
}

/**
 * Sets aside as much of `most` as the caps allow, or refuses the request if that is less than `least`.
 * `settle` puts the real cost in its place.
 */
export async function reserve(
  least: number,
  { maxUsdPerRequest, maxUsdPerDay }: Caps,
  most = least,
): Promise<{ granted: number; settle: (usd: number) => Promise<unknown> }> {
  if (least > maxUsdPerRequest)
    throw new PithError(
      'over-cap',
      `It could cost ${dollars(least)}, over your cap of ${dollars(maxUsdPerRequest)} a request. Lower the budget, choose a cheaper model, or raise ask.maxUsdPerRequest in your Pith settings.`,
    );
  let granted = 0;
  const { value } = await change(({ usd }) => {
    granted = Math.min(most, maxUsdPerRequest, Math.max(0, maxUsdPerDay - usd));
    if (granted >= least) return { usd: usd + granted };
    throw new PithError(
      'over-cap',
      `It could cost ${dollars(least)}, and ${dollars(usd)} of your ${dollars(maxUsdPerDay)} a day is spent or set aside. Wait, or raise ask.maxUsdPerDay in your Pith settings.`,
    );
  });
  return {
    granted,
    settle: (real) =>
      change(({ day, usd }) => (day === value.day ? { usd: Math.max(0, usd - granted + real) } : {})),
  };
}

export async function restingProviders(): Promise<Set<string>> {
  const providers = Object.entries((await readState(records())).value?.providers ?? {});
  return new Set(providers.filter(([, { restsUntil }]) => restsUntil > Date.now()).map(([name]) => name));
}

/** A provider rests after several failures in a row, or for as long as it has asked. */
export async function noteOutcome(name: string, failure?: { retryAfterMs?: number }): Promise<void> {
  await change(({ providers: { [name]: own, ...others } }) => {
    if (!failure) return { providers: others };
    const failures = (own?.failures ?? 0) + 1;
    const rest = Math.max(failure.retryAfterMs ?? 0, failures >= FAILURES_BEFORE_REST ? REST_MS : 0);
    return {
      providers: {
        ...others,
        [name]: { failures, restsUntil: Date.now() + Math.min(rest, LONGEST_REST_MS) },
      },
    };
  });
}
