import type { Problem } from '../../task/steering';
import { redact } from '../../text/redacted-text';
import { printable } from '../../text/strings';
import type { Extra, Piece } from './extra';

const MAX_MESSAGE_CHARACTERS = 500;

/** The problems of the files that the prompt shows, errors first. */
export async function problemsExtra(problems: Problem[]): Promise<Extra> {
  const pieces: (Piece & { path: string })[] = [];
  const errorsFirst = problems.toSorted((a, b) => a.severity.localeCompare(b.severity));
  for (const { path, line, severity, message } of errorsFirst) {
    // A message can quote the code, secret and all.
    const { text, redactions } = await redact(message);
    pieces.push({
      path,
      text: `${printable(path)}:${line}: ${severity}: ${text.replace(/\s+/g, ' ').slice(0, MAX_MESSAGE_CHARACTERS).trim()}\n`,
      redactions: redactions.map(({ kind }) => ({ path, line, kind })),
    });
  }
  return {
    kind: 'problems',
    title: 'Problems',
    language: 'text',
    pieces(files) {
      const paths = new Set(files.map(({ path }) => path));
      return pieces.filter(({ path }) => paths.has(path));
    },
  };
}
