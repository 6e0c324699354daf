/** A syntax tree as plain objects, which need no freeing and are quick to walk. */
import { countWhile } from '../../base/collections';
import type { SourceFile } from '../language';

/** A named node. Keywords, punctuation and comments are left out. */
export interface SyntaxNode {
  type: string;
  /** Its role in its parent. */
  field: string | null;
  start: number;
  end: number;
  parent?: SyntaxNode;
  children: SyntaxNode[];
  source: { file: SourceFile; text: string };
}

export const textOf = ({ source, start, end }: SyntaxNode) => source.text.slice(start, end);

export const child = (node: SyntaxNode | undefined, field: string) =>
  node?.children.find((it) => it.field === field);

export const childrenAs = (node: SyntaxNode, field: string) =>
  node.children.filter((it) => it.field === field);

export const childOfType = (node: SyntaxNode | undefined, type: string) =>
  node?.children.find((it) => it.type === type);

/** The keywords or the operator before a node, back to its sibling or the start of its parent. */
export function wordsBefore(node: SyntaxNode): string {
  const { children, start } = node.parent!;
  return node.source.text.slice(children[children.indexOf(node) - 1]?.end ?? start, node.start).trim();
}

export const holds = (outer: SyntaxNode, inner: SyntaxNode) =>
  outer.start <= inner.start && inner.end <= outer.end;

/** The nearest node above that fits. */
export function above(node: SyntaxNode, fits: (it: SyntaxNode) => boolean): SyntaxNode | undefined {
  let outer = node.parent;
  while (outer && !fits(outer)) outer = outer.parent;
  return outer;
}

/** The smallest node that holds the character at an offset. */
export function nodeAt(root: SyntaxNode, offset: number): SyntaxNode {
  for (let node = root; ;) {
    const inner = node.children[countWhile(node.children, ({ end }) => end <= offset)];
    if (!inner || inner.start > offset) return node;
    node = inner;
  }
}

/** All below a node, in source order. */
export function* descendantsOf(
  node: SyntaxNode,
  enters: (it: SyntaxNode) => boolean = () => true,
): Generator<SyntaxNode> {
  for (const waiting = node.children.toReversed(); waiting.length > 0;) {
    const next = waiting.pop()!;
    yield next;
    if (enters(next)) for (let at = next.children.length; at-- > 0;) waiting.push(next.children[at]!);
  }
}
