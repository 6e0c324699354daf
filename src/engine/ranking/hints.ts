/** Evidence from outside the task's words. It takes its weight from the ranking, and leaves the rest in proportion. */
import { largest, sum } from '../base/collections';
import type { Chunk } from '../index/chunks';
import type { IndexedFile } from '../index/corpus';
import { type LineRange, overlap } from '../text/ranges';

export interface Hint {
  file: IndexedFile;
  /** Without them, anywhere in the file. */
  lines?: LineRange[];
  /** The chance that this is what the task needs. All hints together have less than 1. */
  weight: number;
  reason: string;
  /** It gives way to words that single out a file. */
  yields?: boolean;
}

export function weighHints(hints: Hint[], scores: number[]): Hint[] {
  const doubt = (1 - largest(scores, (score) => score)) ** 4;
  return hints.map((hint) => (hint.yields ? { ...hint, weight: hint.weight * doubt } : hint));
}

const weightOf = (hints: Hint[]) => sum(hints, ({ weight }) => weight);

export function hintedScores(scores: number[], files: IndexedFile[], hints: Hint[]): number[] {
  const kept = 1 - weightOf(hints.filter(({ file }) => files.includes(file)));
  return scores.map((score, row) => kept * score + weightOf(hints.filter(({ file }) => file === files[row])));
}

/** `score` is the file's, with its hints. Within a hint's lines, the shares still say which passage. */
export function hintedShares(
  shares: number[],
  { file, score }: { file: IndexedFile; score: number },
  chunks: Chunk[],
  hints: Hint[],
): number[] {
  const own = hints.filter((hint) => hint.file === file && hint.lines);
  if (own.length === 0 || score === 0) return shares;
  const hinted = shares.map((share) => share * Math.max(0, score - weightOf(own)));
  for (const { lines, weight } of own) {
    const within = [...chunks.keys()].filter((at) => lines!.some((it) => overlap(it, chunks[at]!.lines)));
    const total = sum(within, (at) => Math.sqrt(shares[at]!));
    for (const at of within) hinted[at]! += (weight * Math.sqrt(shares[at]!)) / total;
  }
  const total = sum(hinted, (share) => share);
  return hinted.map((share) => share / total);
}
