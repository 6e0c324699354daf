import * as z from 'zod';
import { shownName } from '../../engine/index/shown-symbols';
import { sourceTextOf } from '../../engine/index/source-text';
import { findExcerpts } from '../../engine/lookup/excerpts';
import { formatCount } from '../../engine/text/numbers';
import type { LineRange } from '../../engine/text/ranges';
import { textIn } from '../../engine/text/redacted-text';
import { printable } from '../../engine/text/strings';
import { shortText } from '../inputs';
import { defineOperation } from '../operation';

interface SourceResult {
  /** Several if the symbol has overloads, or a declaration apart from its body. */
  excerpts: { path: string; lines: LineRange; symbol?: string; language: string; text: string }[];
  /** The secrets that were replaced in them. */
  redactions: { path: string; line: number; kind: string }[];
  warnings: string[];
}

export const source = defineOperation({
  input: z.object({
    target: shortText.min(1, 'give a symbol, a file or path:10-40').describe('Symbol, file or path:10-40.'),
  }),

  run: (workspace, { target }) =>
    workspace.query(async (corpus) => {
      const result: SourceResult = { excerpts: [], redactions: [], warnings: workspace.warnings };
      for (const { file, lines, symbol } of await findExcerpts(corpus, workspace.roots, target)) {
        const whole = await sourceTextOf(corpus, file);
        if (!whole) continue;
        const { path, language } = file;
        const text = textIn(whole, lines);
        result.excerpts.push({
          path,
          lines,
          symbol: symbol && (await shownName(symbol)),
          language: language.id,
          text,
        });
        for (const { line, kind } of whole.redactions)
          if (line >= lines[0] && line <= lines[1]) result.redactions.push({ path, line, kind });
      }
      return result;
    }),

  text: ({ excerpts }) =>
    excerpts
      .map(
        ({ path, lines, symbol, text }) =>
          `${printable(path)}:${lines.join('-')}${symbol ? `  ${symbol}` : ''}\n${text}`,
      )
      .join('\n'),

  notes: ({ excerpts, redactions, warnings }) => [
    ...(excerpts.length === 0 ? ['The file kept changing while it was read. Ask again.'] : []),
    ...(redactions.length > 0 ? [`Redacted: ${formatCount(redactions.length, 'secret')}.`] : []),
    ...warnings,
  ],
});
