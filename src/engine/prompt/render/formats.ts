import { largest } from '../../base/collections';
import { pictureOf, printable } from '../../text/strings';

/** A titled piece of text in a prompt: a file's code, or an extra such as a diff. */
export interface Part {
  kind:
    'file' | 'diff' | 'problems' | 'output' | 'tree' | 'commits' | 'notes' | 'instructions' | 'constraints';
  title: string;
  note?: string;
  language: string;
  /** Empty, or ends in a line break. */
  text: string;
}

export interface Format {
  /** About what a part costs beyond its title and its text. */
  partTokens: number;
  part(part: Part): string;
  paths(paths: string[]): string;
  /** What goes before and after the parts. The task comes last, where nothing in it can swallow the code. */
  frame(task: string, hasParts: boolean): [before: string, after: string];
}

const OTHER_FILES = 'Other files that may be relevant';

const markdown: Format = {
  partTokens: 14,
  part({ language, text, ...heading }) {
    const longestRun = largest(text.match(/`{3,}/g) ?? [], (run) => run.length);
    const fence = '`'.repeat(Math.max(2, longestRun) + 1);
    return `## ${headingOf(heading)}\n\n${fence}${language}\n${text}${fence}\n\n`;
  },
  paths: (paths) => `## ${OTHER_FILES}\n\n${listOf(paths)}\n`,
  frame: (task, hasParts) => (hasParts ? ['# Code\n\n', `# Task\n\n${task}`] : ['', task]),
};

const xml: Format = {
  partTokens: 24,
  part({ kind, title, note, text }) {
    const name = `${kind === 'file' ? 'path' : 'title'}="${attribute(title)}"`;
    return `<${kind} ${name}${note ? ` shows="${attribute(note)}"` : ''}>${cdata(`\n${text}`)}</${kind}>\n`;
  },
  paths: (paths) => `<other_files>${cdata(`\n${listOf(paths)}`)}</other_files>\n`,
  frame: (task) => ['<prompt>\n', `<task>${cdata(task)}</task>\n</prompt>`],
};

const plain: Format = {
  partTokens: 13,
  part: ({ text, ...heading }) => `==> ${headingOf(heading)} <==\n${text}\n`,
  paths: (paths) => `==> ${OTHER_FILES} <==\n${listOf(paths)}\n`,
  frame: (task, hasParts) => ['', hasParts ? `==> Task <==\n${task}` : task],
};

export const FORMATS = { markdown, xml, plain };

function headingOf({ title, note }: Pick<Part, 'title' | 'note'>): string {
  return printable(title) + (note ? ` (${note})` : '');
}

function listOf(paths: string[]): string {
  return paths.map((path) => `- ${printable(path)}\n`).join('');
}

function attribute(text: string): string {
  return legalInXml(printable(text)).replace(/[&<"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Unlike entities, this leaves code readable as it is. */
function cdata(text: string): string {
  return `<![CDATA[${legalInXml(text).replaceAll(']]>', ']]]]><![CDATA[>')}]]>`;
}

/** XML has no way to write most control characters, U+FFFE, U+FFFF or half of a surrogate pair, so others stand in. */
function legalInXml(text: string): string {
  return text.replace(/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, (character) =>
    character < ' ' ? pictureOf(character) : '\ufffd',
  );
}
