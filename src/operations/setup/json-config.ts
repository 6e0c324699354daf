import {
  applyEdits,
  createScanner,
  findNodeAtLocation,
  format,
  modify,
  type Node,
  parse,
  type ParseError,
  parseTree,
} from 'jsonc-parser';
import { type ConfigFormat, lineEndOf } from './config-format';

const LENIENT = { allowTrailingComma: true, allowEmptyContent: true };

/** JSON with comments. The library's own edits would reformat a neighbour, or take its comment along. */
export const json: ConfigFormat = {
  parse(text) {
    const errors: ParseError[] = [];
    const value: unknown = parse(text, errors, LENIENT);
    if (!errors[0]) return value;
    throw new Error(`line ${text.slice(0, errors[0].offset).split('\n').length} is not valid JSON`);
  },

  set: (text, key, fields) =>
    Object.entries(fields).reduce((edited, [name, value]) => put(edited, [...key, name], value), text),

  remove(text, key) {
    const edited = removeAt(text, key);
    // Nothing is left but an empty list of servers.
    return edited.replace(/\s/g, '') === `{"${key[0]}":{}}` ? '' : edited;
  },
};

export type JsonPath = (string | number)[];

function nodeAt(text: string, path: JsonPath): Node | undefined {
  const tree = parseTree(text, [], LENIENT);
  return tree && findNodeAtLocation(tree, path);
}

function styleOf(text: string) {
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
  return { indent, insertSpaces: !indent.includes('\t'), tabSize: indent.length, eol: lineEndOf(text) };
}

export function put(text: string, path: JsonPath, value: unknown): string {
  if (!nodeAt(text, [])) return put(`${text.replace(/[^\n]$/, '$&\n')}{}\n`, path, value);
  if (nodeAt(text, path))
    return applyEdits(text, modify(text, path, value, { formattingOptions: styleOf(text) }));
  const [parentPath, name] = [path.slice(0, -1), path.at(-1)!];
  return nodeAt(text, parentPath)
    ? append(text, parentPath, `${JSON.stringify(name)}:${JSON.stringify(value)}`)
    : put(text, parentPath, { [name]: value });
}

/** At the end of a list, which is made if need be. */
export function addItem(text: string, path: JsonPath, item: unknown): string {
  return nodeAt(text, path) ? append(text, path, JSON.stringify(item)) : put(text, path, [item]);
}

export function removeAt(text: string, path: JsonPath): string {
  const node = nodeAt(text, path);
  if (!node) throw new Error(`it has a part of "${path.join('.')}" twice`);
  return cut(text, node.parent!.type === 'property' ? node.parent! : node);
}

/** Adds a property to an object, or an item to a list. */
function append(text: string, parentPath: JsonPath, property: string): string {
  const { indent, ...style } = styleOf(text);
  const parent = nodeAt(text, parentPath)!;
  // The comma goes right after the last value, and the new property after that value's comment.
  const last = parent.children?.at(-1);
  const lastEnd = last ? endOf(last) : parent.offset + 1;
  const comma = last && commaAfter(text, lastEnd) === undefined ? ',' : '';
  const tail = text.slice(lastEnd, endOf(parent) - 1).trimEnd();
  const head = text.slice(0, lastEnd) + comma + tail + style.eol;
  const rest = text.slice(lastEnd + tail.length);
  const margin = indent.repeat(parentPath.length + 1);
  const edited =
    head + margin + property + (/^[}\]]/.test(rest) ? style.eol + margin.slice(indent.length) : '') + rest;
  const range = { offset: head.length + margin.length, length: property.length };
  return applyEdits(edited, format(edited, range, style));
}

/** Takes out a property or an item, and one comma. */
function cut(text: string, property: Node): string {
  const siblings = property.parent!.children!;
  const previous = siblings[siblings.indexOf(property) - 1];
  const ownComma = commaAfter(text, endOf(property));
  const comma = ownComma ?? (previous && commaAfter(text, endOf(previous)));
  const before = text.slice(0, property.offset);
  const after = text.slice(endOf(property));
  const without = (part: string, at = -1) => (at < 0 ? part : part.slice(0, at) + part.slice(at + 1));
  const [head, tail] =
    ownComma === undefined
      ? [without(before, comma), after]
      : [before, without(after, ownComma - endOf(property))];
  return (/^[ \t]*\r?\n/.test(tail) ? head.replace(/\r?\n[ \t]*$/, '') : head) + tail;
}

function commaAfter(text: string, offset: number): number | undefined {
  const scanner = createScanner(text, true);
  scanner.setPosition(offset);
  scanner.scan();
  return text[scanner.getTokenOffset()] === ',' ? scanner.getTokenOffset() : undefined;
}

function endOf({ offset, length }: Node): number {
  return offset + length;
}
