import { stripVTControlCharacters } from 'node:util';

/** Several times what a prompt takes, so that the cut is far from anything that is shown. */
const KEPT_CHARACTERS = 200_000;
/** The marks of shell integration, titles and links, whose text may hold spaces. */
// eslint-disable-next-line no-control-regex -- they are control sequences
const SYSTEM_COMMAND = /\x1b\][^\x07\x1b]*(?:\x07|\x1b\\)?/g;

/** The end of what a command prints, in bounded memory. */
export class TerminalText {
  private raw = '';
  private isCut = false;

  add(data: string): void {
    this.raw += data;
    if (this.raw.length < 2 * KEPT_CHARACTERS) return;
    this.raw = this.raw.slice(-KEPT_CHARACTERS);
    this.isCut = true;
  }

  read(): string {
    // A line that is cut could hold the end of a secret, which would no longer look like one.
    const whole = this.isCut ? this.raw.replace(/^[^\n]*\n?/, '') : this.raw;
    return stripVTControlCharacters(whole.replace(SYSTEM_COMMAND, '')).replace(/\r+\n/g, '\n').trimEnd();
  }
}
