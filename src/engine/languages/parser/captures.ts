import type { Node, QueryMatch } from 'web-tree-sitter';
import type { Definition } from '../outliner/assemble';
import { LineRole, type Lines } from '../outliner/lines';
import { LineKind, SYMBOL_KINDS, type SymbolKind } from '../symbols';

interface ParsedDefinition extends Definition {
  hasError: boolean;
}

/** What a query says about a tree. docs/languages.md describes the captures. */
export interface Reading {
  /** In source order. */
  definitions: ParsedDefinition[];
  /** First and last lines of the parts that the grammar does not look into. */
  opaque: [number, number][];
  /** The grammar went wrong without noticing. */
  misread: boolean;
}

interface Candidate {
  kind: SymbolKind;
  node: Node;
  name: Node;
  body: Node | null;
  patternIndex: number;
}

const KINDS = new Set<string>(SYMBOL_KINDS);
const isKind = (name: string): name is SymbolKind => KINDS.has(name);

export function readMatches(matches: readonly QueryMatch[], lines: Lines): Reading {
  const candidates: Candidate[] = [];
  const wrapperRows = new Map<number, number>();
  const opaque: Reading['opaque'] = [];
  let misread = false;

  for (const { captures, patternIndex } of matches) {
    const captured = (name: string) => captures.find((capture) => capture.name === name)?.node;
    for (const { name: role, node } of captures) {
      if (role === 'opaque') opaque.push([node.startPosition.row, node.endPosition.row]);
      else if (role === 'misread') misread = true;
      else if (role === 'wrapped') wrapperRows.set(node.id, (captured('wrapper') ?? node).startPosition.row);
      else if (isKind(role)) {
        const name = captured('name');
        const body = captured('body') ?? node.childForFieldName('body');
        if (name) candidates.push({ kind: role, node, name, body, patternIndex });
      }
    }
  }

  // Of several readings of one node, the first pattern's comes first, and only that becomes a symbol.
  candidates.sort((a, b) => a.node.startIndex - b.node.startIndex || a.patternIndex - b.patternIndex);
  const definitions = withoutLocals(candidates)
    .map((candidate) => toDefinition(candidate, wrapperRows.get(candidate.node.id), lines))
    .filter(({ name, first }) => name !== '' && lines.kinds[first] !== LineKind.import);
  return { definitions, opaque, misread };
}

/** Inside a function or a test, only what has a body of its own is a symbol. */
function withoutLocals(candidates: readonly Candidate[]): Candidate[] {
  let functionEnd = 0;
  return candidates.filter(({ kind, node, body }) => {
    if (node.startIndex < functionEnd) return body !== null && kind !== 'variable';
    if (kind === 'function' || kind === 'method' || kind === 'section') functionEnd = node.endIndex;
    return true;
  });
}

function toDefinition(
  { kind, node, name, body }: Candidate,
  wrapperRow: number | undefined,
  lines: Lines,
): ParsedDefinition {
  const nameRow = name.startPosition.row;
  let first = wrapperRow ?? node.startPosition.row;
  while (first < nameRow && lines.roles[first] !== LineRole.code && lines.roles[first] !== LineRole.directive)
    first++;

  // A node may take in the line end, blank lines or comments that follow it.
  const end = (body && body.endIndex > node.endIndex ? body : node).endPosition;
  let last = Math.max(first, Math.min(end.column === 0 ? end.row - 1 : end.row, lines.count - 1));
  while (last > first && (lines.roles[last] === LineRole.blank || lines.roles[last] === LineRole.comment))
    last--;

  const isCallable = kind === 'function' || kind === 'method';
  const signatureEnd = Math.min(
    last,
    Math.max(first, body?.startPosition.row ?? (isCallable ? last : first)),
  );
  return {
    name: bareName(name.text.slice(0, 300), kind),
    kind,
    first,
    signatureEnd,
    last,
    hasError: node.hasError,
  };
}

/** `Matrix<T>::transpose` gives `transpose`, and a title loses its quotes. */
function bareName(text: string, kind: SymbolKind): string {
  const name = text.replace(/\s*\n\s*/g, ' ').replace(/^(['"`])(.*)\1$/, '$2');
  if (kind === 'section' || !/[:<(]/.test(name)) return name;
  const operator = /\boperator\b ?(?:\(\)|[^(<]+|<[<=>]*)/.exec(name)?.[0];
  if (operator) return operator.trim();
  let bare = name;
  while (/<[^<>]*>/.test(bare)) bare = bare.replace(/<[^<>]*>/g, '');
  return bare.split('::').at(-1)!.trim();
}
