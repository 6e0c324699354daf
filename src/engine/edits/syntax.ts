import { type ParseError, parse as parseJson } from 'jsonc-parser';
import type { Node } from 'web-tree-sitter';
import { lineFinder } from '../languages/code-text';
import type { Language } from '../languages/language';
import { sketch } from '../languages/outline';
import { parseInTime } from '../languages/parser/grammars';

/** The line of a syntax error that `after` has and `before` had not, `none`, or `unchecked` if there is no parser. */
export async function newSyntaxError(
  before: string,
  after: string,
  language: Language,
): Promise<number | 'none' | 'unchecked'> {
  const [was, is] = [await errorLines(before, language), await errorLines(after, language)];
  if (!was || !is) return 'unchecked';
  // A grammar does not know all of its language, so errors that were there are told by their line's text.
  const oldLines = before.split('\n');
  const known = new Set(was.map((line) => oldLines[line - 1]));
  const newLines = after.split('\n');
  const fresh = is.find((line) => !known.has(newLines[line - 1]));
  return is.length > was.length ? (fresh ?? is[0]!) : 'none';
}

async function errorLines(text: string, language: Language): Promise<number[] | undefined> {
  if (language.id === 'json') {
    const errors: ParseError[] = [];
    parseJson(text, errors, { allowEmptyContent: true });
    return errors.map(({ offset }) => lineFinder(text)(offset));
  }
  if (!language.grammar) return undefined;
  const tree = await parseInTime(language.grammar, sketch(text, language).lines.text);
  if (!tree) return undefined;
  try {
    const lines: number[] = [];
    for (const nodes: Node[] = [tree.rootNode]; nodes.length > 0;) {
      const node = nodes.pop()!;
      const inner = node.isError ? [] : node.children.filter((child) => child.hasError);
      if (node.hasError && inner.length === 0) lines.push(node.startPosition.row + 1);
      nodes.push(...inner);
    }
    if (language.id === 'python') lines.push(...badBlocks(tree.rootNode));
    return lines.sort((a, b) => a - b);
  } finally {
    tree.delete();
  }
}

/** Python's grammar takes a block that is empty or unevenly indented, which Python does not. */
function badBlocks(root: Node): number[] {
  return [root, ...root.descendantsOfType('block')].flatMap((block) => {
    const statements = block.namedChildren.filter(({ isExtra }) => !isExtra);
    if (statements.length === 0) return block === root ? [] : block.startPosition.row + 1;
    const column = block === root ? 0 : statements[0]!.startPosition.column;
    const startsLine = (at: number) =>
      statements[at]!.startPosition.row > (statements[at - 1]?.endPosition.row ?? -1);
    return statements.flatMap(({ startPosition: start }, at) =>
      startsLine(at) && start.column !== column ? start.row + 1 : [],
    );
  });
}
