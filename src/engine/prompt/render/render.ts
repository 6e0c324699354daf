import { best } from '../../base/collections';
import type { IndexedFile } from '../../index/corpus';
import type { FittedExtra } from '../extras/extra';
import type { Packed } from '../pack/pack';
import { renderSections, type Section } from './sections';

export interface Prompt {
  text: string;
  /** In o200k_base, as the budget is. */
  tokens: number;
  sections: (Section & { tokens: number })[];
  extras: (FittedExtra & { tokens: number })[];
}

/** Never over the budget. Packing only estimates, so if the text proves too long its last steps go, then its last extras. */
export function render({ task, ranking, budget, format, pins, packing, extras }: Packed): Prompt {
  const ranks = new Map(ranking.files.map(({ file }, rank) => [file, rank]));
  const rankOf = (file: IndexedFile) => ranks.get(file) ?? ranks.size + Number(!pins.has(file));
  const parts = extras.map(({ part }) => part).filter(({ text }) => text !== '');
  for (;;) {
    const sections = best(packing.sections(), Infinity, ({ file }) => -rankOf(file));
    const { prompt: text, tokens, shares } = renderSections(format, task.text, sections, parts);
    if (tokens > budget && (packing.undo(tokens - budget) || parts.pop())) continue;
    return {
      text,
      tokens,
      sections: sections.map((section) => ({ ...section, tokens: shares.get(section)! })),
      extras: extras.map((extra) => ({ ...extra, tokens: shares.get(extra.part) ?? 0 })),
    };
  }
}
