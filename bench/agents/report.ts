import { sum } from '../../src/engine/base/collections';
import type { Grade } from './grade';
import { type Kind, KINDS } from './jobs';

export interface Cost {
  calls: number;
  read: number;
  written: number;
}

export type Outcome = Cost & Grade & { kind: Kind; side: string };

function median(values: number[]): number {
  const sorted = [...values].sort((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1]! + sorted[sorted.length >> 1]!) / 2;
}

/** The median is there because one common name can outweigh all other jobs in a sum. */
export function tableOf(outcomes: Outcome[]): string {
  const rows = [
    '| kind | side | jobs | calls | characters read | median a job | characters written | right | complete |',
    '| --- | --- | --- | --- | --- | --- | --- | --- | --- |',
  ];
  for (const kind of [...KINDS, 'all'])
    for (const side of new Set(outcomes.map((it) => it.side))) {
      const own = outcomes.filter((it) => it.side === side && (kind === 'all' || it.kind === kind));
      const figures = [
        own.length,
        sum(own, (it) => it.calls),
        sum(own, (it) => it.read),
        Math.round(median(own.map((it) => it.read))),
        sum(own, (it) => it.written),
        sum(own, (it) => Number(it.isRight)),
        sum(own, (it) => Number(it.isComplete)),
      ];
      if (own.length > 0)
        rows.push(`| ${[kind, side, ...figures.map((it) => it.toLocaleString('en'))].join(' | ')} |`);
    }
  return rows.join('\n');
}
