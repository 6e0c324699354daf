import * as z from 'zod';
import { PithError } from '../../engine/base/errors';
import type { Corpus } from '../../engine/index/corpus';
import { shownName } from '../../engine/index/shown-symbols';
import { sourceTextOf } from '../../engine/index/source-text';
import { findExcerpts } from '../../engine/lookup/excerpts';
import type { NamedExcerpt } from '../../engine/lookup/surroundings';
import { formatCount } from '../../engine/text/numbers';
import type { LineRange } from '../../engine/text/ranges';
import { textIn, unfoldedOf } from '../../engine/text/redacted-text';
import { clip, printable } from '../../engine/text/strings';
import { shortText } from '../inputs';
import { defineOperation } from '../operation';

interface SourceExcerpt {
  path: string;
  lines: LineRange;
  symbol?: string;
  language: string;
  text: string;
}

interface SourceResult {
  /** In the order of the targets. A symbol has several if it has overloads, or a declaration apart from its body. */
  excerpts: SourceExcerpt[];
  /** The function around each target that is one line. */
  enclosing: SourceExcerpt[];
  /** The targets that are no symbol or file, and where each stands as text. */
  foundAsText: { target: string; places: { path: string; line: number }[] }[];
  /** The targets that gave nothing. If all do, that is an error. */
  missed: { target: string; error: string }[];
  /** The secrets that were replaced. */
  redactions: { path: string; line: number; kind: string }[];
  warnings: string[];
}

const MAX_TARGETS = 50;
const A_TARGET = 'give a symbol, a file or path:10-40';
const targetInput = shortText.min(1, A_TARGET);

export const source = defineOperation({
  isVerbatim: true,
  input: z.object({
    target: targetInput.optional().describe('Symbol, file, path:10-40 or message.'),
    targets: z.array(targetInput).max(MAX_TARGETS, `give at most ${MAX_TARGETS}`).optional(),
  }),

  async run(workspace, input) {
    const targets = new Set([input.target ?? [], input.targets ?? []].flat());
    if (targets.size === 0) throw new PithError('invalid-input', `Invalid target: ${A_TARGET}.`);
    return workspace.query(async (corpus) => {
      const result: SourceResult = {
        excerpts: [],
        enclosing: [],
        foundAsText: [],
        missed: [],
        redactions: [],
        warnings: workspace.warnings,
      };
      for (const target of targets) {
        try {
          const { excerpts, enclosing, places } = await findExcerpts(corpus, workspace.roots, target);
          for (const it of excerpts) await add(corpus, it, result.excerpts, result.redactions);
          if (enclosing) await add(corpus, enclosing, result.enclosing, result.redactions);
          if (places)
            result.foundAsText.push({
              target,
              places: places.map(({ file, line }) => ({ path: file.path, line })),
            });
        } catch (error) {
          if (targets.size === 1 || !(error instanceof PithError && error.isWrongUsage)) throw error;
          result.missed.push({ target, error: error.message });
        }
      }
      if (result.missed.length < targets.size) return result;
      throw new PithError('not-found', result.missed.map(({ error }) => error).join('\n'));
    });
  },

  text({ excerpts, enclosing }) {
    const widest = excerpts.map((it) => enclosing.find((around) => holds(around, it)) ?? it);
    // No line is printed for one target that another prints.
    const shown = widest.filter(
      (it, at) => !widest.some((other, index) => holds(other, it) && (index < at || !holds(it, other))),
    );
    return shown
      .map(
        ({ path, lines, symbol, text }) =>
          `${printable(path)}:${lines.join('-')}${symbol ? `  ${symbol}` : ''}\n${text}`,
      )
      .join('\n');
  },

  notes: ({ excerpts, foundAsText, missed, redactions, warnings }) => [
    ...(excerpts.length === 0 ? ['The file kept changing while it was read. Ask again.'] : []),
    // Long notes are cut, so the names come before the reasons.
    ...(missed.length > 1 ? [`Not given: ${missed.map(({ target }) => clip(target, 40)).join(', ')}.`] : []),
    ...missed.map(({ error }) => error),
    ...foundAsText.map(({ target, places }) => `Found "${clip(target, 20)}" as text: ${listOf(places)}`),
    ...(redactions.length > 0 ? [`Redacted: ${formatCount(redactions.length, 'secret')}.`] : []),
    ...warnings,
  ],
});

async function add(
  corpus: Corpus,
  { file, lines, symbol }: NamedExcerpt,
  list: SourceExcerpt[],
  redactions: SourceResult['redactions'],
): Promise<void> {
  const whole = await sourceTextOf(corpus, file);
  if (!whole) return;
  const { path, language } = file;
  const name = symbol && (await shownName(symbol));
  list.push({ path, lines, symbol: name, language: language.id, text: textIn(unfoldedOf(whole), lines) });
  const known = new Set(redactions.flatMap((it) => (it.path === path ? it.line : [])));
  for (const { line, kind } of whole.redactions)
    if (line >= lines[0] && line <= lines[1] && !known.has(line)) redactions.push({ path, line, kind });
}

const holds = (outer: SourceExcerpt, inner: SourceExcerpt) =>
  outer.path === inner.path && outer.lines[0] <= inner.lines[0] && inner.lines[1] <= outer.lines[1];

/** As in `a.py:3,9 b.py:4`. */
function listOf(places: { path: string; line: number }[]): string {
  return places
    .map(({ path, line }, at) => (places[at - 1]?.path === path ? `,${line}` : ` ${printable(path)}:${line}`))
    .join('')
    .trimStart();
}
