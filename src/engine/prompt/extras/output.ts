import { cleanUp } from '../../task/clean-up';
import type { EditorState } from '../../task/steering';
import { redact } from '../../text/redacted-text';
import { estimateTokens } from '../../text/tokens/count';
import type { Extra } from './extra';

const MAX_CHARACTERS = 50_000;
const MAX_LINE_CHARACTERS = 400;
const MAX_TITLE_CHARACTERS = 120;
/** Logs take more tokens than code does. */
const DENSITY = 1.4;

/** As much of its end as fits, since that says what went wrong. */
export async function outputExtra({ command, text }: NonNullable<EditorState['output']>): Promise<Extra> {
  // Colour codes go first, since one could split a secret. It is cut last, since a cut could too.
  const { text: redacted, redactions } = await redact(cleanUp(text).text.replace(/\r+\n?/g, '\n'));
  const lines = redacted.split('\n').slice(0, -1);
  const name =
    command && (await redact(command)).text.replace(/\s+/g, ' ').trim().slice(0, MAX_TITLE_CHARACTERS);
  const pieces = lines.map((line, at) => ({
    text: `${line.slice(0, MAX_LINE_CHARACTERS).replace(/[^\P{Cc}\t]|\p{Cs}/gu, '')}\n`,
    redactions: redactions.flatMap(({ line, kind }) =>
      line === at + 1 ? { path: 'output', line, kind } : [],
    ),
  }));
  return {
    kind: 'output',
    title: name ? `Output of ${name}` : 'Output',
    language: 'text',
    pieces(_, room) {
      let first = pieces.length;
      for (let size = 0; first > 0; first--) {
        size += pieces[first - 1]!.text.length;
        if (size > MAX_CHARACTERS || DENSITY * estimateTokens(size) > room) break;
      }
      return first === 0 ? pieces : [{ text: `[${first} earlier lines]\n` }, ...pieces.slice(first)];
    },
  };
}
