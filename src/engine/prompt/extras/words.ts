import type { Extra } from './extra';

/** Lines that somebody wrote, as they are. */
export function wordsExtra(kind: 'constraints' | 'instructions', title: string, lines: string[]): Extra {
  return {
    kind,
    title,
    language: 'text',
    pieces: () => lines.map((line) => ({ text: `${line}\n` })),
  };
}
