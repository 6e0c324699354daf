import type { Corpus, Excerpt } from '../../index/corpus';
import { layoutOf } from '../../index/layout';
import { sourceTextOf } from '../../index/source-text';
import { fillGaps, withEnclosing } from './offers';
import type { Packing } from './packing';

/** Lines that a task needs because of its kind, and not because they match its words. */
export interface Related extends Excerpt {
  reason: string;
}

/** Returns those that did not fit within `limit`. */
export async function addRelated(
  packing: Packing,
  corpus: Corpus,
  related: Related[],
  limit: number,
): Promise<Related[]> {
  const refused: Related[] = [];
  for (const it of related) {
    const { file, lines } = it;
    const source = packing.isSettled(file) ? undefined : await sourceTextOf(corpus, file);
    if (!source) continue;
    const { chunks, symbols } = layoutOf(file.analysis);
    const symbol = chunks.find((chunk) => chunk.lines[1] >= lines[0])?.symbol ?? -1;
    if (!packing.addLines(file, source, withEnclosing(source, symbols, { lines, symbol }), limit))
      refused.push(it);
    else if (packing.spent < limit) fillGaps(packing, { file, source });
  }
  return refused;
}
