export function formatNumber(value: number): string {
  return String(value).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function formatCount(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function formatUsd(usd: number): string {
  return usd > 0 && usd < 0.0001 ? 'under $0.0001' : `$${usd.toFixed(usd < 0.01 ? 4 : usd < 1 ? 3 : 2)}`;
}

/** Four digits say all that a score means. */
export function roundScore(score: number): number {
  return Number(score.toPrecision(4));
}
