/** What a result says of the files in a prompt, and of those that came close. */
import { best } from '../../base/collections';
import type { IndexedFile } from '../../index/corpus';
import { layoutOf } from '../../index/layout';
import { toModelTokens } from '../../models/models';
import { reasonsFor } from '../../ranking/reasons';
import { roundScore } from '../../text/numbers';
import { covers, gapsIn, type LineRange, overlap } from '../../text/ranges';
import type { Packed } from '../pack/pack';
import type { Prompt } from '../render/render';
import { detailOf, type Section, shownLines } from '../render/sections';
import type { PromptResult, Slice } from '../result';
import type { Outcome } from './outcome';

const NEAR_MISSES = 5;
const NEAR_MISS_SCORE = 0.001;
const UNSHOWN_SLICES = 3;

export function describeFiles({
  model,
  choice,
  ranking,
  packed,
  prompt,
  related,
}: Outcome): Pick<PromptResult, 'files' | 'nearMisses'> {
  const rankedFiles = new Map(ranking.files.map((ranked) => [ranked.file, ranked]));
  const describe = (file: IndexedFile) => {
    const ranked = rankedFiles.get(file);
    const reasons = new Set(
      [
        choice.pins.get(file)?.reason ?? related.find((it) => it.file === file)?.reason ?? [],
        ranked ? reasonsFor(ranking, ranked) : [],
      ].flat(),
    );
    return {
      path: file.path,
      score: roundScore(ranked?.score ?? 0),
      reasons: reasons.size > 0 ? [...reasons] : ['defines what the chosen code calls'],
    };
  };
  const shown = new Set(prompt.sections.map(({ file }) => file));
  const close = ranking.files.filter(({ file, score }) => !shown.has(file) && score >= NEAR_MISS_SCORE);
  const missed = new Set([...close.slice(0, NEAR_MISSES).map(({ file }) => file), ...choice.pins.keys()]);
  return {
    files: prompt.sections.map((section) => ({
      ...describe(section.file),
      detail: detailOf(section),
      tokens: toModelTokens(model, section.tokens),
      lines: section.lines,
      slices: slicesOf(section, packed, choice.barred.get(section.file) ?? []),
    })),
    nearMisses: [...missed].filter((file) => !shown.has(file) && !choice.unticked.has(file)).map(describe),
  };
}

/** The file's shown lines by symbol, with those that the user took out and the likeliest of the rest. */
function slicesOf(
  { file, source, lines: shown }: Section,
  { likely, pinned }: Packed,
  barred: LineRange[],
): Slice[] {
  const loaded = [...likely, ...pinned.files].find((it) => it.file === file);
  if (!source || (!loaded && shown.length + barred.length === 0)) return [];
  const { chunks, symbols } = loaded?.layout ?? layoutOf(file.analysis);
  // The index is not redacted, and a heading can hold a secret.
  const redacted = new Set(source.redactions.map(({ line }) => line));
  const nameOf = (index = -1) =>
    symbols[index] && !redacted.has(symbols[index].signature[0]) ? symbols[index].name : undefined;
  const unshown = [...chunks.keys()].filter((chunk) => !covers(shown, chunks[chunk]!.lines));
  const likeliest = loaded ? best(unshown, UNSHOWN_SLICES, (chunk) => loaded.shares[chunk]!) : [];

  const slices: Slice[] = barred.map((lines) => ({
    lines,
    symbol: nameOf(chunks.find((chunk) => chunk.lines[1] >= lines[0])?.symbol),
    isShown: false,
  }));
  chunks.forEach(({ lines, symbol }, chunk) => {
    const isOffered = likeliest.includes(chunk);
    if (!isOffered && !shown.some((range) => overlap(range, lines))) return;
    const gaps = gapsIn(lines, shown);
    for (const range of gapsIn(lines, gaps))
      slices.push({ lines: range, symbol: nameOf(symbol), isShown: true });
    for (const range of isOffered ? gaps.flatMap((gap) => gapsIn(gap, barred)) : [])
      slices.push({ lines: range, symbol: nameOf(symbol), isShown: false });
  });
  return slices.sort((a, b) => a.lines[0] - b.lines[0]);
}

export function redactionsIn({ sections, extras }: Prompt): PromptResult['redactions'] {
  const inCode = sections.flatMap((section) => {
    const shown = shownLines(section);
    return (section.source?.redactions ?? [])
      .filter(({ line }) => covers(shown, [line, line]))
      .map((redaction) => ({ path: section.file.path, ...redaction }));
  });
  const all = [...inCode, ...extras.flatMap(({ redactions, tokens }) => (tokens > 0 ? redactions : []))];
  const keyOf = (path: string, line: number, kind: string) => `${line} ${kind} ${path}`;
  const distinct = new Map(all.map((it) => [keyOf(it.path, it.line, it.kind), it]));
  // The rows of one private key are one secret.
  return [...distinct.values()].filter(
    ({ path, line, kind }) => kind !== 'private key' || !distinct.has(keyOf(path, line - 1, kind)),
  );
}
