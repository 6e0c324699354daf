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

const GROUPED = /^\d{1,3}([\s,._'’])\d{3}(?:\1\d{3})*$/;
const SCALES: Record<string, string> = { '': '', k: 'e3', m: 'e6' };

/** A whole number as people write one: `8000`, `8 000`, `8.000`, `8k`, `1.5M` or `8k tokens`. */
export function parseCount(typed: string): number | undefined {
  const [, digits = '', scale = ''] =
    /^(\d(?:[\d\s,._'’]{0,30}\d)?)\s?([km]?)(?:\s?tokens?)?$/.exec(typed.trim().toLowerCase()) ?? [];
  // Before a `k` or an `M`, a point is a decimal point.
  const isGrouped = GROUPED.test(digits) && !(scale && digits.includes('.'));
  const plain = isGrouped ? digits.replace(/\D/g, '') : scale ? digits.replace(',', '.') : digits;
  const count = /^\d+(?:\.\d+)?$/.test(plain) ? Number(plain + SCALES[scale]!) : NaN;
  return Number.isSafeInteger(count) ? count : undefined;
}
