/** A note as Markdown. Its front matter is optional, so that any text in the folder is a note. */
import { parse, stringify } from 'yaml';
import * as z from 'zod';

const frontMatter = z.object({
  version: z.literal(1).default(1),
  /** Files, folders and `path#symbol`, from the root. */
  about: z.union([z.string().transform((target) => [target]), z.array(z.string())]).nullish(),
  /** For each of those, a hash of its code when the note was written. */
  seen: z.record(z.string(), z.coerce.string()).nullish(),
});

export interface NoteContent {
  text: string;
  about: string[];
  seen: Record<string, string>;
}

export interface ParsedNote extends NoteContent {
  /** In a block of code, the markers may be an example. */
  hasQuotedConflict: boolean;
}

/** Either end, since the other may have been deleted. The row of = alone also underlines a heading. */
const CONFLICT = /^(?:<{7,}(?! SEARCH)(?: |$)|>{7,} (?!REPLACE)\S|\|{7,} \S)/;
const FENCE = /^ {0,3}(?:```|~~~)/;
const FRONT_MATTER = /^---[ \t]*\n((?:.*\n)*?)---[ \t]*(?:\n|$)/;

/** Throws if a merge has left it in conflict, or the front matter is damaged or of a later version. */
export function parseNote(markdown: string): ParsedNote {
  const conflicts = conflictsIn(markdown);
  const bare = conflicts.find(({ isQuoted }) => !isQuoted);
  if (bare) throw new Error(`it has merge conflict markers, from line ${bare.line}`);
  const [whole = '', yaml = ''] = FRONT_MATTER.exec(markdown) ?? [];
  if (whole === '' && /^---[ \t]*\n\w+:/.test(markdown)) throw new Error('its front matter does not end');
  const { about, seen } = frontMatter.parse(parse(yaml, { logLevel: 'error' }) ?? {});
  return {
    text: markdown.slice(whole.length).trim(),
    about: about ?? [],
    seen: seen ?? {},
    hasQuotedConflict: conflicts.length > 0,
  };
}

function conflictsIn(markdown: string): { line: number; isQuoted: boolean }[] {
  let isQuoted = false;
  return markdown.split('\n').flatMap((text, at) => {
    if (FENCE.test(text)) isQuoted = !isQuoted;
    return CONFLICT.test(text) ? { line: at + 1, isQuoted } : [];
  });
}

export function printNote({ text, about, seen }: NoteContent): string {
  const ties = { ...(about.length > 0 && { about }), ...(Object.keys(seen).length > 0 && { seen }) };
  return `---\n${stringify({ version: 1, ...ties })}---\n\n${text}\n`;
}
