import type { Language } from './language';
import { sketch } from './outline';
import { assembleSymbols } from './outliner/assemble';
import { readMatches } from './parser/captures';
import { loadGrammar } from './parser/grammars';
import { preferParsed, preferSketched } from './parser/merge';
import type { CodeSymbol } from './symbols';

/** Far more than sound code needs even on a busy machine, so that results do not depend on the load. */
export const timeLimitFor = (text: string) => 3000 + text.length / 500;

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
  const { parser, query } = await loadGrammar(language.grammar);
  const { lines, definitions: sketched } = sketch(text, language);

  const deadline = performance.now() + timeLimitMs;
  const isLate = () => performance.now() >= deadline;
  const tree = parser.parse(lines.text, null, { progressCallback: isLate });
  if (!tree) {
    // Or the next parse would resume this one.
    parser.reset();
    return undefined;
  }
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
