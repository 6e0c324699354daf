/** Text from a file, a name, a commit or a model must not drive the terminal. */
import { format } from 'node:util';
import { escapeUpperControls, harmless } from '../operations/format';

export const harmlessJson = (value: unknown) => escapeUpperControls(JSON.stringify(value, undefined, 2));

/** For code that an edit may be made from: exact in a pipe or a file, and harmless on a terminal. */
export const exactIfPiped = (text: string) => (process.stdout.isTTY ? harmless(text) : text);

/** Every message of this thread goes through the console, Pith's own and those of its libraries. */
export function guardConsole(): void {
  for (const method of ['log', 'info', 'warn', 'error'] as const) {
    const write = console[method].bind(console);
    console[method] = (...parts: unknown[]) => write(harmless(format(...parts)));
  }
}
