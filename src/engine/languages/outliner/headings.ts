import type { Definition } from './assemble';
import { contentOf, firstCharacter, LineRole, type Lines } from './lines';
import type { Syntax } from './syntax';

interface Heading {
  name: string;
  level: number;
  first: number;
  signatureEnd: number;
}

const FINDERS = { markdown: markdownHeadings, underlined: underlinedHeadings, bracketed: bracketedHeadings };

/** A section runs from its heading to the next of the same or a higher level. */
export function findSections(lines: Lines, style: NonNullable<Syntax['headings']>): Definition[] {
  const sections: Definition[] = [];
  const open: { section: Definition; level: number }[] = [];
  const closeBefore = (line: number, level: number) => {
    let last = line - 1;
    while (lines.roles[last] === LineRole.blank || lines.roles[last] === LineRole.comment) last--;
    while (open.length > 0 && open.at(-1)!.level >= level) open.pop()!.section.last = last;
  };
  for (const { name, level, first, signatureEnd } of FINDERS[style](lines)) {
    closeBefore(first, level);
    const section: Definition = { name, kind: 'section', first, signatureEnd, last: signatureEnd };
    sections.push(section);
    open.push({ section, level });
  }
  closeBefore(lines.count, 0);
  return sections;
}

function* markdownHeadings(lines: Lines): Generator<Heading> {
  // Front matter ends as a fence does, at a line like its first.
  let fence = lines.count > 0 && contentOf(lines, 0) === '---' ? '---' : '';
  for (let line = fence ? 1 : 0; line < lines.count; line++) {
    if (!'#`~=-'.includes(firstCharacter(lines, line))) continue;
    const content = contentOf(lines, line);
    if (fence) {
      if (content.startsWith(fence) && /^(.)\1+$/.test(content)) fence = '';
      continue;
    }
    fence = /^(?:`{3,}(?!.*`)|~{3,})/.exec(content)?.[0] ?? '';
    if (lines.indents[line]! > 3) continue;
    const [, marks, name] = /^(#{1,6})\s+(\S.*?)(?:\s#+)?$/.exec(content) ?? [];
    if (marks && name) yield { name, level: marks.length, first: line, signatureEnd: line };
    else if (/^(?:={2,}|-{2,})$/.test(content) && isTitle(lines, line - 1) && !lines.roles[line - 2]) {
      const level = content.startsWith('=') ? 1 : 2;
      yield { name: contentOf(lines, line - 1), level, first: line - 1, signatureEnd: line };
    }
  }
}

/** In reStructuredText, the order in which styles of underline first appear gives their levels. */
function* underlinedHeadings(lines: Lines): Generator<Heading> {
  const styles: string[] = [];
  for (let line = 1, previous = -1; line < lines.count; line++) {
    if (lines.indents[line]! > 0 || !isTitle(lines, line - 1)) continue;
    const underline = contentOf(lines, line);
    if (!/^([=\-~^"'`#*+])\1{2,}$/.test(underline)) continue;
    const overlined = line - 2 > previous && contentOf(lines, line - 2) === underline;
    const style = underline.slice(0, overlined ? 2 : 1);
    if (!styles.includes(style)) styles.push(style);
    const first = line - (overlined ? 2 : 1);
    yield { name: contentOf(lines, line - 1), level: styles.indexOf(style) + 1, first, signatureEnd: line };
    previous = line;
  }
}

function isTitle(lines: Lines, line: number): boolean {
  return lines.roles[line] === LineRole.code && /^(?!#+\s).*[\p{L}\d]/u.test(contentOf(lines, line));
}

/** The tables of TOML and INI files, with their keys. */
function* bracketedHeadings(lines: Lines): Generator<Heading> {
  let keyLevel = 1;
  for (let line = 0; line < lines.count; line++) {
    if (lines.roles[line] !== LineRole.code) continue;
    const [, table, key] = /^(?:\[\[?([^[\]]+)\]\]?$|"?([\w.-]+)"?\s*=)/.exec(contentOf(lines, line)) ?? [];
    if (table) keyLevel = 2;
    const name = table ?? key;
    if (name) yield { name, level: table ? 1 : keyLevel, first: line, signatureEnd: line };
    line = Math.max(line, lines.closers[line]!);
  }
}
