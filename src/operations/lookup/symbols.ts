import * as z from 'zod';
import { mapInBatches } from '../../engine/base/batches';
import type { Corpus } from '../../engine/index/corpus';
import { sourceTextOf } from '../../engine/index/source-text';
import type { SymbolKind } from '../../engine/languages/symbols';
import { scopeOf } from '../../engine/lookup/filters';
import { docOf, signatureOf } from '../../engine/lookup/signatures';
import { type Fit, searchSymbols, type SymbolMatch } from '../../engine/lookup/symbols';
import { formatNumber } from '../../engine/text/numbers';
import type { LineRange } from '../../engine/text/ranges';
import { printable } from '../../engine/text/strings';
import { DEFAULT_SYMBOLS } from '../defaults';
import { countInput, filterInputs, shortText } from '../inputs';
import { defineOperation } from '../operation';

interface FoundSymbol {
  /** With the names around it, as in `Cart.add`. */
  name: string;
  kind: SymbolKind;
  path: string;
  lines: LineRange;
  signature: string;
  /** The first line of its documentation. */
  doc?: string;
  fit: Fit;
}

interface SymbolsResult {
  symbols: FoundSymbol[];
  /** How many matched, listed or not. */
  total: number;
  warnings: string[];
}

export const symbols = defineOperation({
  input: z.object({
    query: shortText.trim().min(1, 'give a name, or a part of one').describe('A name or part of one.'),
    limit: countInput(DEFAULT_SYMBOLS, 1000).describe('Most results.'),
    ...filterInputs,
  }),

  run: (workspace, { query, limit, ...filters }) =>
    workspace.query(async (corpus): Promise<SymbolsResult> => {
      const matches = await searchSymbols(corpus, scopeOf(corpus, workspace.roots, filters), query);
      const found = await mapInBatches(matches.slice(0, limit), (match) => describe(corpus, match));
      return { symbols: found.flat(), total: matches.length, warnings: workspace.warnings };
    }),

  text: ({ symbols }) =>
    symbols
      .map(({ path, lines, name, signature, doc }) => {
        const label = signature.includes(name) ? '' : `${name}: `;
        return `${printable(path)}:${lines.join('-')}  ${label}${signature}${doc ? `  · ${doc}` : ''}\n`;
      })
      .join(''),

  notes: ({ symbols, total, warnings }) => [
    ...(total === 0 ? ['No symbol has such a name. Try a part of it, or search the text.'] : []),
    ...(symbols[0]?.fit === 'nearest' ? ['No symbol has that name. These are the nearest.'] : []),
    ...(total > symbols.length
      ? [
          `${symbols.length} of ${formatNumber(total)} symbols. Filter by path or kind, or ask for more (limit, or --top).`,
        ]
      : []),
    ...warnings,
  ],
});

async function describe(
  corpus: Corpus,
  { file, symbol, fullName, fit }: SymbolMatch,
): Promise<FoundSymbol[]> {
  const source = await sourceTextOf(corpus, file);
  if (!source) return [];
  const { kind, lines } = symbol;
  const signature = signatureOf(source, symbol, 200);
  return [{ name: fullName, kind, path: file.path, lines, signature, doc: docOf(source, symbol, 100), fit }];
}
