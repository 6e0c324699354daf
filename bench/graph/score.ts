export interface Score {
  expected: number;
  precision: number;
  recall: number;
  wrong: string[];
  missed: string[];
}

export function score(found: Set<string>, expected: Set<string>): Score {
  const wrong = [...found].filter((it) => !expected.has(it));
  const missed = [...expected].filter((it) => !found.has(it));
  const right = found.size - wrong.length;
  return {
    expected: expected.size,
    precision: right / found.size,
    recall: right / expected.size,
    wrong,
    missed,
  };
}

export const edgeKey = (source: string, target: string) => `${source} -> ${target}`;
export const usageKey = (symbol: string, path: string, line: number) => `${symbol} at ${path}:${line}`;
export const percent = (share: number) => (Number.isNaN(share) ? '-' : `${(100 * share).toFixed(1)}%`);
