import { LineKind } from '../symbols';
import { contentOf, firstCharacter, lastCharacter, LineRole, type Lines } from './lines';
import type { Syntax } from './syntax';

const MAX_SIGNATURE_LINES = 40;
const PARAMETERS_GO_ON = /(?:,|(?<!=> )\()$/;

/**
 * The last line of the statement that starts on `first`, and at most `limit`. Brackets decide where they make sense,
 * and indentation elsewhere, so that one stray bracket or quote spoils only its own statement.
 */
export function statementEnd(lines: Lines, syntax: Syntax, first: number, limit: number): number {
  const { roles, indents, closers } = lines;
  const indent = indents[first]!;
  let last = first;
  let bracketsAreSound = true;
  for (let line = first; line <= limit; line++) {
    const role = roles[line];
    if (role === LineRole.code || role === LineRole.attribute) {
      if (line > last && indents[line]! <= indent && !continues(lines, syntax, first, last, line)) break;
    } else if (role === LineRole.docstring) {
      if (indents[line]! <= indent && roles[line - 1] !== LineRole.docstring) break;
    } else if (role !== LineRole.stringTail) continue;

    const closesBody = line > first && line === last;
    const closer = closers[line]!;
    const ending = lastCharacter(lines, line);
    last = line;
    if (closer > line && closer <= limit && !closesOuterBlock(lines, closer, indent, limit)) {
      last = closer;
      line = closer - 1;
    } else if (closer > line || ending === '{') bracketsAreSound = false;
    else if (syntax.declarators && bracketsAreSound && (ending === ';' || (ending === '}' && closesBody)))
      break;
  }
  return last;
}

/** When a closer is missing, each bracket around it pairs with the closer of the next block out. */
function closesOuterBlock(lines: Lines, closer: number, indent: number, limit: number): boolean {
  return closer === limit && lines.indents[closer]! < indent && startsWithCloser(lines, closer);
}

function startsWithCloser(lines: Lines, line: number): boolean {
  return ')]}'.includes(firstCharacter(lines, line));
}

/** Whether `line`, which is indented no deeper than `first`, still belongs to the statement that has reached `last`. */
function continues(lines: Lines, syntax: Syntax, first: number, last: number, line: number): boolean {
  if (lines.indents[line]! < lines.indents[first]!) return false;
  const opener = firstCharacter(lines, line);
  if (startsWithCloser(lines, line))
    return lines.indents[last]! > lines.indents[first]! || lines.closers[last] === line;
  if (opener === '{' || opener === '>')
    return syntax.braces === true && !';}'.includes(lastCharacter(lines, last));
  if (syntax.continuation?.test(contentOf(lines, line))) return true;
  if (line > last + 1 && lines.roles[last + 1] !== LineRole.directive) return false;
  return syntax.unfinished?.test(tailOf(lines, last)) ?? false;
}

/** The content of a line, cut at its start when it is long. */
function tailOf({ text, starts, ends }: Lines, line: number): string {
  return text.slice(Math.max(starts[line]!, ends[line]! - 200), ends[line]);
}

/** The line on which the body of the definition from `first` to `last` opens. */
export function signatureEnd(lines: Lines, syntax: Syntax, first: number, last: number): number {
  const limit = Math.min(last, first + MAX_SIGNATURE_LINES);
  for (let line = first; line <= limit;) {
    const closer = lines.closers[line]!;
    const ending = lastCharacter(lines, line);
    if (lines.roles[line] !== LineRole.code) line++;
    else if (closer > line && closer < last && (ending !== '{' || lines.closers[closer]! > 0)) line = closer;
    else if (closer > line)
      return PARAMETERS_GO_ON.test(tailOf(lines, line)) ? Math.min(closer, limit) : line;
    else if (!syntax.braces || line === last || /(?:[{=]|=>)$/.test(tailOf(lines, line))) return line;
    else line++;
  }
  return first;
}

function importEnd(lines: Lines, first: number): number {
  let last = Math.max(first, lines.closers[first]!);
  while (
    last + 1 < lines.count &&
    ('\\,'.includes(lastCharacter(lines, last)) || firstCharacter(lines, last + 1) === ',')
  )
    last++;
  return last;
}

/** Marks the lines that define nothing: imports, attributes and labels. */
export function markPreambles(lines: Lines, syntax: Syntax): void {
  const { kinds, roles, closers } = lines;
  if (!syntax.imports && !syntax.attributes) return;
  for (let line = 0; line < lines.count; line++) {
    const role = roles[line];
    if (role !== LineRole.code && role !== LineRole.directive) continue;
    const content = contentOf(lines, line);
    if (syntax.imports?.test(content)) {
      const last = importEnd(lines, line);
      for (; line <= last; line++) if (kinds[line] === LineKind.code) kinds[line] = LineKind.import;
      line = last;
    } else if (syntax.attributes?.exec(content)?.[0] === content) {
      const last = Math.max(line, closers[line]!);
      roles.fill(LineRole.attribute, line, last + 1);
      line = last;
    } else if (syntax.label?.test(content)) roles[line] = LineRole.label;
  }
}
