import type { Language } from './language';
import { sketch } from './outline';
import { assembleSymbols } from './outliner/assemble';
import { readMatches } from './parser/captures';
import { parseInTime, queryOf, timeLimitFor } from './parser/grammars';
import { preferParsed, preferSketched } from './parser/merge';
import type { CodeSymbol } from './symbols';

/**
 * The symbols of a text by its language's grammar, or undefined if there is none or the time runs out.
 * Throws a PithError that names the file when a grammar or a query is broken.
 */
export async function parseSymbols(
  text: string,
  language: Language,
  timeLimitMs = timeLimitFor(text),
): Promise<CodeSymbol[] | undefined> {
  if (!language.grammar) return undefined;
  const query = await queryOf(language.grammar);
  const { lines, definitions: sketched } = sketch(text, language);

  const deadline = performance.now() + timeLimitMs;
  const isLate = () => performance.now() >= deadline;
  const tree = await parseInTime(language.grammar, lines.text, timeLimitMs);
  if (!tree) return undefined;
  try {
    const matches = query.matches(tree.rootNode, { progressCallback: isLate });
    if (isLate()) return undefined;
    const reading = readMatches(matches, lines);
    const merge = tree.rootNode.hasError || reading.misread ? preferSketched : preferParsed;
    return assembleSymbols(lines, merge(reading, sketched, lines.count));
  } finally {
    tree.delete();
  }
}
