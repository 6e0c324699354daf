/** Reads a model's reply, which nothing guarantees to be what was asked for. */
import * as z from 'zod';
import type { ModelPick } from '../result';

export const MAX_PICKS = 10;
export const MAX_SEARCHES = 5;
const MAX_REASON_CHARACTERS = 100;

const oneLine = (text: string) => text.replace(/[\s\p{C}]+/gu, ' ').trim();
const pick = z.object({
  path: z.string(),
  symbol: z.string().min(1).optional().catch(undefined),
  reason: z.string().catch(''),
});
const reply = z.object({ picks: z.array(z.unknown()), search: z.array(z.unknown()).catch([]) });

export interface PicksReply {
  picks: ModelPick[];
  search: string[];
}

/** Undefined if it holds no such JSON. One bad pick does not spoil the others. */
export function readReply(text: string): PicksReply | undefined {
  const parsed = reply.safeParse(jsonIn(text.replace(/^[^]*<\/think>/, '')));
  if (!parsed.success) return undefined;
  const picks = parsed.data.picks.flatMap((it) => pick.safeParse(it).data ?? []).slice(0, MAX_PICKS);
  const names = parsed.data.search.flatMap((it) =>
    typeof it === 'string' ? (/[\p{L}\d_]{2,80}(?=\W*$)/u.exec(it)?.[0] ?? []) : [],
  );
  return {
    picks: picks.map((it) => ({ ...it, reason: oneLine(it.reason).slice(0, MAX_REASON_CHARACTERS) })),
    search: [...new Set(names)].slice(0, MAX_SEARCHES),
  };
}

/** Models put words and fences around it, and those may hold braces too. */
function jsonIn(text: string): unknown {
  const start = text.search(/\{\s*"(picks|search)"/);
  for (let end = text.indexOf('}', start); start >= 0 && end >= 0; end = text.indexOf('}', end + 1)) {
    try {
      return JSON.parse(text.slice(start, end + 1));
    } catch {
      // It ends at a later brace.
    }
  }
  return undefined;
}
