import type { TreeCursor } from 'web-tree-sitter';
import type { SourceFile } from '../language';
import { parseInTime } from './grammars';
import type { SyntaxNode } from './syntax-tree';

/** Undefined if the language has no grammar, or the time runs out. */
export async function syntaxTreeOf(file: SourceFile, text: string): Promise<SyntaxNode | undefined> {
  const { grammar } = file.language;
  const tree = grammar && (await parseInTime(grammar, text));
  if (!tree) return undefined;
  const cursor = tree.walk();
  try {
    return copy(cursor, { file, text });
  } finally {
    cursor.delete();
    tree.delete();
  }
}

function copy(cursor: TreeCursor, source: SyntaxNode['source']): SyntaxNode {
  const read = (parent?: SyntaxNode): SyntaxNode => ({
    type: cursor.nodeType,
    field: cursor.currentFieldName,
    start: cursor.startIndex,
    end: cursor.endIndex,
    parent,
    children: [],
    source,
  });
  const root = read();
  let parent: SyntaxNode | undefined = cursor.gotoFirstChild() ? root : undefined;
  while (parent) {
    const node: SyntaxNode | undefined = cursor.nodeIsNamed ? read(parent) : undefined;
    if (node && node.type !== 'comment') {
      parent.children.push(node);
      if (cursor.gotoFirstChild()) {
        parent = node;
        continue;
      }
    }
    while (parent && !cursor.gotoNextSibling()) {
      cursor.gotoParent();
      parent = parent.parent;
    }
  }
  return root;
}
