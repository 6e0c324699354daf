export function clip(text: string, length: number): string {
  // Half of a surrogate pair is not text.
  return text.length <= length ? text : `${text.slice(0, length - 1).replace(/\p{Cs}$/u, '')}…`;
}

/** A file's name may hold a line break. */
export function printable(path: string): string {
  return /\p{Cc}/u.test(path) ? escapeUpperControls(JSON.stringify(path)) : path;
}

/** JSON leaves these as they are, though a terminal obeys some. Escaped, they parse to the same value. */
export const escapeUpperControls = (text: string) =>
  text.replace(/[\x7f-\x9f]/g, (control) => `\\u00${control.charCodeAt(0).toString(16)}`);

const CONTROL_PICTURES = 0x2400;
/** As ␛ for an escape. Only for the characters below the space. */
export const pictureOf = (control: string) => String.fromCharCode(CONTROL_PICTURES + control.charCodeAt(0));

/** Each control character is shown, and no terminal obeys it. A lone carriage return would let a line hide its start. */
export function harmless(text: string): string {
  return text.replace(/[^\P{Cc}\t\n\r]|\r(?!\n)/gu, (control) =>
    control < ' ' ? pictureOf(control) : escapeUpperControls(control),
  );
}

export const lineEndsOf = (text: string) => text.replace(/[^\n]+/g, '');

/** Spaces in the place of all but the line ends. */
export const blank = (text: string) => text.replace(/[^\n]+/g, (line) => ' '.repeat(line.length));

export const escapeRegExp = (text: string) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

export const pascalCase = (kebab: string) =>
  kebab.replace(/(?:^|-)(\w)/g, (_, it: string) => it.toUpperCase());
