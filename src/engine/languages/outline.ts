import type { Language } from './language';
import { assembleSymbols, type Definition } from './outliner/assemble';
import { markup } from './outliner/common-syntax';
import { findDefinitions } from './outliner/definitions';
import { findSections } from './outliner/headings';
import type { Lines } from './outliner/lines';
import { scanLines } from './outliner/scan';
import { scriptsOnly } from './outliner/script-elements';
import { markPreambles } from './outliner/statements';
import { LineKind, type Outline } from './symbols';

/** A file with more keys than this is data, and its keys are not a structure worth showing. */
const MAX_DATA_SYMBOLS = 200;

/** The kind of each line and the symbols of a text with `\n` line ends, by pattern, in time linear in its size. */
export function outline(text: string, language: Language): Outline {
  const { lines, definitions } = sketch(text, language);
  let symbols = assembleSymbols(lines, definitions);
  if (language.category === 'data' && symbols.length > MAX_DATA_SYMBOLS) {
    symbols = symbols.filter(({ parent }) => parent < 0).slice(0, MAX_DATA_SYMBOLS);
  }
  if (!language.syntax.scriptElements) return { symbols, lineKinds: lines.kinds };
  const lineKinds = scanLines(text, markup).kinds.map((kind, line) =>
    lines.kinds[line] === LineKind.blank ? kind : lines.kinds[line]!,
  );
  return { symbols, lineKinds };
}

/** What the patterns find, in the form that the parser builds on. */
export function sketch(text: string, { syntax }: Language): { lines: Lines; definitions: Definition[] } {
  const lines = scanLines(syntax.scriptElements ? scriptsOnly(text) : text, syntax);
  markPreambles(lines, syntax);
  const definitions = syntax.headings ? findSections(lines, syntax.headings) : findDefinitions(lines, syntax);
  return { lines, definitions };
}
