import { type CodeText, stringAt } from '../../code-text';
import { ALL, type ImportStatement, linesOf } from '../../imports/dialect';

const ITEM =
  /#\[path ?= ?(?=")|\bmod[ \t]+(?:r#)?(\w+)[ \t]*([;{])|\buse\s([\w\s:{},*#]+);?|(?<![\w:.])([a-z_]\w*(?:::\w+){1,20})|[{}]/g;
const MAX_DEPTH = 20;

export interface RustStatement extends ImportStatement {
  /** A `path` is written out in the code, with no `use`. */
  kind: 'mod' | 'use' | 'path';
  /** What a `#[path]` attribute says. */
  filePath?: string;
}

/** A specifier is dotted, and starts from the file's own module, whatever inline module the statement is in. */
export function readStatements(source: CodeText): RustStatement[] {
  const statements: RustStatement[] = [];
  const inline: { name: string; depth: number }[] = [];
  const seen = new Set<string>();
  let depth = 0;
  let filePath: string | undefined;

  for (const { 0: whole, 1: module, 2: opener, 3: tree, 4: path, index } of source.code.matchAll(ITEM)) {
    const add = (kind: RustStatement['kind'], parts: string[], local: string) =>
      statements.push({
        kind,
        filePath,
        specifier: fromFile(
          parts,
          inline.map(({ name }) => name),
        ).join('.'),
        lines: linesOf(source, index, whole.length),
        bindings: [{ name: ALL, local }],
        isImplicit: kind !== 'use',
        // Even a private `use` is visible to the modules below.
        isReExport: kind !== 'path' && inline.length === 0,
      });
    if (whole === '{') depth++;
    else if (whole === '}') {
      if (inline.at(-1)?.depth === --depth) inline.pop();
    } else if (module) {
      if (opener === ';') add('mod', ['self', module], module);
      else if (depth++ < MAX_DEPTH) inline.push({ name: module, depth: depth - 1 });
      filePath = undefined;
    } else if (tree) for (const { parts, local } of leavesOf(tree)) add('use', parts, local);
    else if (!path) filePath = stringAt(source, index + whole.length);
    else if (!seen.has(path)) {
      seen.add(path);
      add('path', path.split('::'), path.replaceAll('::', '.'));
    }
  }
  return statements;
}

function fromFile(parts: string[], inline: string[]): string[] {
  if (parts[0] === 'self') return ['self', ...inline, ...parts.slice(1)];
  let climbed = 0;
  while (parts[climbed] === 'super' && climbed < inline.length) climbed++;
  return climbed === 0 ? parts : ['self', ...inline.slice(0, -climbed), ...parts.slice(climbed)];
}

/** `a::{b, c as d}` has the leaves `a::b` and `a::c`. */
function leavesOf(tree: string): { parts: string[]; local: string }[] {
  const leaves: { parts: string[]; local: string }[] = [];
  const prefixes: string[][] = [];
  let words: string[] = [];
  for (const [token] of `${tree.replaceAll('r#', '')},`.matchAll(/\w+|[*{},]/g)) {
    if (!'{},'.includes(token)) {
      words.push(token);
      continue;
    }
    const alias = words.at(-2) === 'as' ? words.splice(-2)[1] : undefined;
    const parts = [...(prefixes.at(-1) ?? []), ...words].slice(0, MAX_DEPTH);
    if (token === '{') prefixes.push(parts);
    else if (words.length > 0) {
      if (parts.length > 1 && parts.at(-1) === 'self') parts.pop();
      const local = alias ?? parts.at(-1)!;
      leaves.push({ parts: local === ALL ? parts.slice(0, -1) : parts, local });
    }
    if (token === '}') prefixes.pop();
    words = [];
  }
  return leaves;
}
