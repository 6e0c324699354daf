/** Why a reply is less than a whole answer, and what to do about it. */
import type { Reply } from '../../engine/models/providers/converse';
import { formatNumber, formatUsd } from '../format';

/** A reply that ends at its limit may be counted a few tokens short of it. */
const NEARLY = 0.9;

export function shortfallsOf({
  model,
  usage,
  isReported,
  cutBy,
  replyTokens,
  truncatedFrom,
}: Reply): string[] {
  const reasons = [
    truncatedFrom !== undefined &&
      `${model.id} read only ${formatNumber(usage.input)} of about ${formatNumber(truncatedFrom)} tokens, so it answered without all of the prompt. Raise the server's context length (OLLAMA_CONTEXT_LENGTH for Ollama), or give the model its "contextWindow" under "models" in your Pith settings, and Pith will keep to it.`,
    cutBy === 'length' &&
      (isReported && usage.output < NEARLY * replyTokens
        ? "The answer stopped early, at a limit of the server's own. Lower the budget, or raise the server's context length."
        : `The answer stopped early, at its limit of ${formatNumber(replyTokens)} tokens, which counts reasoning too. Raise ask.maxReplyTokens in your Pith settings.`),
    cutBy === 'content-filter' &&
      "The answer stopped early, at the provider's filter. Reword the task, or choose another model.",
  ];
  return reasons.filter((reason) => reason !== false);
}

export function describeEmpty(reply: Reply): string {
  const reasons = shortfallsOf(reply).join(' ') || 'Ask again, or choose another model.';
  return `${reply.model.id} used ${formatNumber(reply.usage.output)} tokens (${formatUsd(reply.usd)} in all) and wrote no answer. ${reasons}`;
}
