import * as z from 'zod';
import { best } from '../../engine/base/collections';
import type { Corpus } from '../../engine/index/corpus';
import * as stored from '../../engine/memory/notes/notes';
import { shareOfWords } from '../../engine/memory/notes/relevance';
import { staleTargets, tieTo } from '../../engine/memory/notes/ties';
import { readWording } from '../../engine/task/wording';
import { formatNumber } from '../../engine/text/numbers';
import { printable } from '../../engine/text/strings';
import { defineOperation } from '../operation';

export interface NoteResult {
  id: string;
  path: string;
  text: string;
  about: string[];
  /** Those of `about` that have changed or gone since the note was written. */
  stale: string[];
}

export interface NotesResult {
  notes: NoteResult[];
  warnings: string[];
}

const MAX_NOTE = 20_000;

async function describe(corpus: Corpus, note: stored.Note): Promise<NoteResult> {
  const { id, path, text, about } = note;
  return { id, path, text, about, stale: await staleTargets(corpus, note) };
}

export const addNote = defineOperation({
  input: z.object({
    text: z
      .string()
      .trim()
      .min(1, 'say what is to be remembered')
      .max(MAX_NOTE, `give at most ${formatNumber(MAX_NOTE)} characters`)
      .describe('A decision or a pitfall.'),
    about: z.array(z.string().min(1).max(1000)).max(50).default([]).describe('Files, folders or symbols.'),
  }),

  async run(workspace, { text, about }): Promise<NoteResult> {
    workspace.requireTrust();
    const ties = await workspace.query((corpus) => tieTo(corpus, workspace.roots, about));
    const { id, path } = await stored.addNote(workspace.roots, { text, ...ties });
    return { id, path, text, about: ties.about, stale: [] };
  },

  text: ({ path }) => `Wrote ${printable(path)}\n`,
  notes: () => [],
});

export const notes = defineOperation({
  input: z.object({ query: z.string().max(MAX_NOTE).optional().describe('Omit to list all.') }),

  run: (workspace, { query = '' }) =>
    workspace.query(async (corpus): Promise<NotesResult> => {
      const { notes: all, warnings } = await stored.listNotes(workspace.roots);
      const words = readWording(query);
      const shareOf = (note: stored.Note) =>
        shareOfWords(note, words) + Number(note.text.toLowerCase().includes(query.trim().toLowerCase()));
      const found = query.trim() === '' ? all : best(all.filter(shareOf), Infinity, shareOf);
      return { notes: await Promise.all(found.map((note) => describe(corpus, note))), warnings };
    }),

  text: ({ notes }) =>
    notes
      .map(({ id, text, about, stale }) => {
        const targets = about.map(
          (target) =>
            `  about ${printable(target)}${stale.includes(target) ? ' (stale: it has changed)' : ''}\n`,
        );
        return `${printable(id)}\n${targets.join('')}${text.replace(/^(?=.)/gm, '  ')}\n`;
      })
      .join('\n'),
  notes: ({ notes, warnings }) =>
    notes.length > 0 ? warnings : ['No note was found. "pith notes add" writes one.', ...warnings],
});

export const removeNote = defineOperation({
  input: z.object({ id: z.string().min(1).max(1000).describe('As the list gives it.') }),

  async run(workspace, input): Promise<Pick<NoteResult, 'id' | 'path'>> {
    workspace.requireTrust();
    const { id, path } = await stored.removeNote(workspace.roots, input.id);
    return { id, path };
  },

  text: ({ path }) => `Removed ${printable(path)}\n`,
  notes: () => [],
});
