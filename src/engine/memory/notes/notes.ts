/** Decisions and pitfalls that a team keeps in the workspace. They are read from the disk, even if git ignores them. */
import { randomBytes } from 'node:crypto';
import { readdir, rm } from 'node:fs/promises';
import { join, sep } from 'node:path';
import { LRUCache } from 'lru-cache';
import { messageOf, PithError, whileWriting } from '../../base/errors';
import { didYouMean } from '../../base/nearest';
import { readSource, VANISHED } from '../../files/read/read-source';
import type { Root } from '../../files/roots';
import { redact, unfoldedOf } from '../../text/redacted-text';
import { FOLDER, writeNoteFile } from './folder';
import type { NoteContent, ParsedNote } from './note-file';

export interface Note extends NoteContent {
  /** Its file's name, without `.md`. */
  id: string;
  /** In the workspace, as are the paths in `about` and `seen`. */
  path: string;
}

const MAX_NOTES = 5000;
const SLUG_WORDS = 6;

export const isNotePath = (path: string) => /(?:^|\/)\.pith\/notes\/.+\.md$/i.test(path);

const parsed = new LRUCache<string, ParsedNote>({ max: MAX_NOTES });
const loadFormat = () => import('./note-file');

/** By path, with secrets redacted. */
export async function listNotes(roots: Root[]): Promise<{ notes: Note[]; warnings: string[] }> {
  const notes: Note[] = [];
  const warnings: string[] = [];
  for (const { folder, prefix } of roots) {
    const names = (await readdir(join(folder, FOLDER), { recursive: true }).catch(() => []))
      .map((name) => name.replaceAll(sep, '/'))
      .filter((name) => /.\.md$/i.test(name))
      .sort();
    if (names.length > MAX_NOTES)
      warnings.push(`Only the first ${MAX_NOTES} notes in ${prefix}${FOLDER} are read. Remove old ones.`);
    for (const name of names.slice(0, MAX_NOTES)) {
      const path = `${prefix}${FOLDER}/${name}`;
      try {
        const content = await readNote(join(folder, FOLDER, name));
        if (content) notes.push({ id: name.slice(0, -3), path, ...withPrefix(content, prefix) });
        if (content?.hasQuotedConflict)
          warnings.push(
            `The note ${path} has merge conflict markers in a block of code, and is used as it is. Resolve the conflict, or indent the markers if they are an example.`,
          );
      } catch (error) {
        const cause =
          error instanceof Error && error.name === 'ZodError'
            ? 'its front matter is wrong, or of a later Pith'
            : messageOf(error).split(/:?\n/)[0];
        warnings.push(
          `The note ${path} cannot be read (${cause}). It is kept as it is: mend it, or move it away.`,
        );
      }
    }
  }
  return { notes, warnings };
}

async function readNote(absolutePath: string): Promise<ParsedNote | undefined> {
  const source = await readSource(absolutePath);
  if ('skipped' in source) {
    if (source.skipped === VANISHED) return undefined;
    throw new Error(source.skipped);
  }
  if (!parsed.has(source.hash))
    parsed.set(source.hash, (await loadFormat()).parseNote(unfoldedOf(await redact(source.text)).text));
  return parsed.get(source.hash);
}

function mapPaths({ text, about, seen }: NoteContent, change: (target: string) => string): NoteContent {
  return {
    text,
    about: about.map(change),
    seen: Object.fromEntries(Object.entries(seen).map(([target, hash]) => [change(target), hash])),
  };
}

const withPrefix = (content: NoteContent, prefix: string) => mapPaths(content, (target) => prefix + target);

/** It goes in the root that it is about, so that it can be committed there. */
export async function addNote(roots: Root[], content: NoteContent): Promise<Note> {
  const root = roots.find(({ prefix }) => content.about.every((target) => target.startsWith(prefix)));
  if (!root)
    throw new PithError(
      'invalid-input',
      'A note can be about the files of one root only. Write one for each.',
    );
  const [secret] = (await redact(content.text)).redactions;
  if (secret)
    throw new PithError(
      'invalid-input',
      `Line ${secret.line} of the note holds what looks like a secret (${secret.kind}), and a note is made to be committed. Leave it out.`,
    );
  const words = content.text.toLowerCase().match(/[\p{L}\d]{1,12}/gu) ?? ['note'];
  // The random part keeps apart two people who note the same thing on different branches.
  const id = `${words.slice(0, SLUG_WORDS).join('-')}-${randomBytes(3).toString('hex')}`;
  const markdown = (await loadFormat()).printNote(
    mapPaths(content, (target) => target.slice(root.prefix.length)),
  );
  try {
    (await loadFormat()).parseNote(markdown);
  } catch {
    throw new PithError(
      'invalid-input',
      'The note has merge conflict markers, so it would not be read. Put them in a block of code, indented.',
    );
  }
  await writeNoteFile(roots, root, `${id}.md`, markdown);
  return { id, path: `${root.prefix}${FOLDER}/${id}.md`, ...content };
}

export async function removeNote(roots: Root[], idOrPath: string): Promise<Note> {
  const { notes, warnings } = await listNotes(roots);
  const [note, ...others] = notes.filter(({ id, path }) => id === idOrPath || path === idOrPath);
  if (others.length > 0)
    throw new PithError(
      'invalid-input',
      `Several roots have a note "${idOrPath}". Give its path, as in ${note!.path}.`,
    );
  if (!note) {
    const damage = warnings.find((warning) => warning.includes(`/${idOrPath}.md `));
    if (damage) throw new PithError('bad-data', damage);
    const ids = notes.map(({ id }) => id);
    const hint =
      ids.length > 0
        ? `${didYouMean(idOrPath, ids)}"pith notes list" lists them.`
        : 'This workspace has none.';
    throw new PithError('not-found', `There is no note "${idOrPath}". ${hint}`);
  }
  const { folder, prefix } = roots.find((root) => note.path.startsWith(root.prefix))!;
  await whileWriting(note.path, () => rm(join(folder, note.path.slice(prefix.length)), { force: true }));
  return note;
}
