import * as z from 'zod';
import { sum } from '../../engine/base/collections';
import { shownSymbolsOf } from '../../engine/index/shown-symbols';
import { fullNameOf, symbolAt } from '../../engine/languages/enclosing';
import type { CodeSymbol } from '../../engine/languages/symbols';
import { scopeOf } from '../../engine/lookup/filters';
import { type FileHits, grepFiles, type Hit } from '../../engine/lookup/grep';
import { compilePattern } from '../../engine/lookup/pattern';
import { formatCount, formatNumber } from '../../engine/text/numbers';
import type { LineRange } from '../../engine/text/ranges';
import { printable } from '../../engine/text/strings';
import { DEFAULT_MATCHES } from '../defaults';
import { countInput, filterInputs, shortText } from '../inputs';
import { defineOperation } from '../operation';

/** The matches in one symbol or section, or between two. */
interface MatchGroup {
  symbol?: string;
  lines?: LineRange;
  matches: Hit[];
}

interface GrepResult {
  files: { path: string; groups: MatchGroup[] }[];
  /** All that matched, listed or not. */
  total: { lines: number; files: number };
  warnings: string[];
}

export const grep = defineOperation({
  input: z.object({
    pattern: shortText
      .regex(/^[^\n]+$/, 'give the text to find, on one line')
      .describe('Text within a line.'),
    regex: z.boolean().default(false).describe('It is a regular expression.'),
    ignoreCase: z.boolean().default(false).describe('Match any case.'),
    limit: countInput(DEFAULT_MATCHES, 10_000).describe('Most lines.'),
    ...filterInputs,
  }),

  run: (workspace, input) =>
    workspace.query(async (corpus): Promise<GrepResult> => {
      const pattern = compilePattern(input.pattern, input);
      const found = await grepFiles(corpus, scopeOf(corpus, workspace.roots, input), pattern, input.limit);
      const files = [];
      for (const { file, hits } of found.filter(({ hits }) => hits.length > 0))
        files.push({ path: file.path, groups: groupsOf(hits, await shownSymbolsOf(corpus, file)) });
      const total = { lines: sum(found, ({ count }) => count), files: found.length };
      return { files, total, warnings: workspace.warnings };
    }),

  text: ({ files }) =>
    files.map(({ path, groups }) => `${printable(path)}\n${groups.map(describe).join('')}`).join(''),

  notes({ files, total, warnings }) {
    const listed = sum(files, ({ groups }) => sum(groups, ({ matches }) => matches.length));
    if (total.lines === 0) return ['No line matches.', ...warnings];
    if (total.lines === listed) return warnings;
    const counts = `${formatNumber(listed)} of ${formatCount(total.lines, 'line')} in ${formatCount(total.files, 'file')}`;
    return [`${counts}. Filter by path or kind, or ask for more (limit, or --top).`, ...warnings];
  },
});

function groupsOf(hits: FileHits['hits'], symbols: CodeSymbol[]): MatchGroup[] {
  const groups = new Map<CodeSymbol | undefined, MatchGroup>();
  for (const hit of hits) {
    const around = symbolAt(symbols, hit.line);
    // A symbol of one line would only say the match twice.
    const symbol = around && around.lines[0] === around.lines[1] ? symbols[around.parent] : around;
    if (!groups.has(symbol))
      groups.set(symbol, {
        symbol: symbol && fullNameOf(symbols, symbol),
        lines: symbol?.lines,
        matches: [],
      });
    groups.get(symbol)!.matches.push(hit);
  }
  return [...groups.values()];
}

function describe({ symbol, lines, matches }: MatchGroup): string {
  const rows = matches.map(({ line, text }) => `${lines ? '  ' : ' '}${line}: ${text}\n`).join('');
  return lines ? ` ${symbol} ${lines.join('-')}\n${rows}` : rows;
}
