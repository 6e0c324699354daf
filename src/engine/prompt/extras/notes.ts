import type { IndexedFile } from '../../index/corpus';
import type { Note } from '../../memory/notes/notes';
import { relevantNotes } from '../../memory/notes/relevance';
import type { Ranking } from '../../ranking/rank';
import { clip, printable } from '../../text/strings';
import type { Prompt } from '../render/render';
import type { PromptNote } from '../result';
import type { Extra } from './extra';

const LIKELY = 0.15;
const MAX_TITLE = 120;

/** The team's notes that bear on a task, and a way to tell which of them a prompt then held. */
export async function notesFor(
  all: Note[],
  { files, corpus, query, rarities }: Ranking,
  pinned: IndexedFile[],
  excluded: string[],
) {
  const likely = [
    ...pinned,
    ...files.filter(({ score }, rank) => rank === 0 || score >= LIKELY).map(({ file }) => file),
  ];
  const found = await Promise.all(
    relevantNotes(all, query, rarities, likely).map(async (note) => {
      const stale = await (await import('../../memory/notes/ties')).staleTargets(corpus, note);
      const about = note.about.length > 0 ? `About ${note.about.map(printable).join(', ')}` : 'In general';
      const doubt = stale.length > 0 ? ' (stale: that code has changed since)' : '';
      return { note, isStale: stale.length > 0, text: `${about}${doubt}:\n${note.text}\n\n` };
    }),
  );
  const pieces = found.filter(({ note }) => !excluded.includes(note.path));
  const extra: Extra = {
    kind: 'notes',
    title: 'The team’s notes',
    language: 'markdown',
    pieces: () => pieces,
  };
  return {
    extras: pieces.length > 0 ? [extra] : [],
    describe(extras: Prompt['extras']): PromptNote[] {
      const shown = extras.find(({ kind, tokens }) => kind === 'notes' && tokens > 0)?.part.text ?? '';
      return found.map(({ note, isStale, text }) => ({
        path: note.path,
        title: clip(note.text.split('\n', 1)[0]!.replace(/^#+ /, ''), MAX_TITLE),
        isStale,
        isShown: !excluded.includes(note.path) && shown.includes(text),
      }));
    },
  };
}
