import { sum } from '../../base/collections';
import type { Corpus, IndexedFile } from '../../index/corpus';
import { layoutOf } from '../../index/layout';
import type { PackedSymbols } from '../../index/packed-symbols';
import { pathIndexOf } from '../../index/path-index';
import type { Hint } from '../../ranking/hints';
import type { ModelPick } from '../result';

/** The picks' part of the belief, and how fast a pick's own part falls with its place in the list. */
const PICKS = { trust: 0.9, decay: 1.2 };

/** The picks that exist and may be shown, and the same as evidence for the ranking. A symbol that is not found leaves its file. */
export async function acceptPicks(
  corpus: Corpus,
  proposed: ModelPick[],
  isAllowed: (file: IndexedFile) => boolean,
) {
  const accepted = new Map<string, { pick: ModelPick; hint: Hint }>();
  for (const { path, symbol, reason } of proposed) {
    const file = pathIndexOf(corpus).byPath.get(path);
    if (!file || !isAllowed(file)) continue;
    const lines = symbol === undefined ? undefined : await linesOfSymbol(corpus, file, symbol);
    const pick = { path, ...(lines && { symbol }), reason };
    const weight = 1 / (accepted.size + 1) ** PICKS.decay;
    const hint = {
      file,
      lines,
      weight,
      reason: reason ? `picked by the model: ${reason}` : 'picked by the model',
    };
    const key = `${path}#${pick.symbol ?? ''}`;
    if (!accepted.has(key)) accepted.set(key, { pick, hint });
  }
  const total = sum(accepted.values(), ({ hint }) => hint.weight);
  return {
    picks: [...accepted.values()].map(({ pick }) => pick),
    hints: [...accepted.values()].map(({ hint }) => ({
      ...hint,
      weight: (PICKS.trust * hint.weight) / total,
    })),
  };
}

/** A model may write `Cart.total` or `total()`. The menu's names come from the outline, or from the parse. */
async function linesOfSymbol(corpus: Corpus, file: IndexedFile, typed: string) {
  const names = [
    typed,
    typed
      .replace(/\(.*/s, '')
      .split(/\.|::|#/)
      .at(-1),
  ];
  const find = (packed?: PackedSymbols) =>
    layoutOf(file.analysis, packed).symbols.flatMap(({ name, lines }) =>
      names.includes(name) ? [lines] : [],
    );
  const lines = find().length > 0 ? find() : find(await corpus.symbolsOf(file));
  return lines.length > 0 ? lines : undefined;
}
