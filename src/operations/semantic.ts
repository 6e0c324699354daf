import type { SemanticOutcome } from '../engine/semantic/status';
import { formatCount, formatNumber } from '../engine/text/numbers';

/** What to tell the user of semantic search. */
export function semanticNotes(outcome?: SemanticOutcome): string[] {
  if (!outcome) return [];
  const { phase, done, total, isUsed, message } = outcome;
  if (phase === 'failed') return [`This is ranked by words alone. ${message}`];
  if (!isUsed) return ['This is ranked by words alone: the semantic model has not answered.'];
  const partial = `Semantic search is partial, with ${formatNumber(done)} of ${formatCount(total, 'file')} embedded. "pith index --semantic" embeds the rest.`;
  return [...(phase === 'ready' ? [] : [partial]), ...(message ? [message] : [])];
}
