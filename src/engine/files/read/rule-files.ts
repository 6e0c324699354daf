/** Pith's own rules, and git's. To pass over one would put files in a prompt that were meant to stay out. */
import { PithError } from '../../base/errors';
import { decodeLines } from './appended-text';
import { decodeText } from './decode';
import { readBytes, VANISHED } from './read-source';

export const readPithRules = (absolutePath: string) => readOrRefuse(absolutePath, decodeText);
export const readPithignore = (absolutePath: string) => readOrRefuse(absolutePath, decodeLines);

/** Empty where there is no such file. */
async function readOrRefuse(absolutePath: string, decode: typeof decodeLines): Promise<string> {
  const { bytes, skipped = 'binary' } = readBytes(absolutePath);
  const text = skipped === VANISHED ? '' : bytes && (await decode(bytes));
  if (text !== undefined) return text;
  throw new PithError(
    'bad-config',
    `${absolutePath} is skipped: ${skipped}. Make it a text file that you can read, or remove it.`,
  );
}

/** As git reads it: always as UTF-8, so that a line in another encoding costs only itself. */
export function readGitRules(absolutePath: string): string {
  return (readBytes(absolutePath).bytes?.toString() ?? '').replace(/^\ufeff/, '');
}
