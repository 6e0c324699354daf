import { formatCount, formatNumber, formatUsd } from '../../engine/text/numbers';
import type { AskResult } from '.';

export function describeCost({ model, usage, usd }: AskResult): string {
  if (!usage) return `${model} · from the cache`;
  return `${model} · ${usage.isReported ? '' : 'about '}${formatCount(usage.input, 'token')} in, ${formatNumber(usage.output)} out · ${formatUsd(usd)}`;
}
