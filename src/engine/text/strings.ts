export function clip(text: string, length: number): string {
  // Half of a surrogate pair is not text.
  return text.length <= length ? text : `${text.slice(0, length - 1).replace(/\p{Cs}$/u, '')}…`;
}

/** A file's name may hold a line break. */
export function printable(path: string): string {
  return /\p{Cc}/u.test(path) ? JSON.stringify(path) : path;
}

export const lineEndsOf = (text: string) => text.replace(/[^\n]+/g, '');

/** Spaces in the place of all but the line ends. */
export const blank = (text: string) => text.replace(/[^\n]+/g, (line) => ' '.repeat(line.length));

export const escapeRegExp = (text: string) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

export const pascalCase = (kebab: string) =>
  kebab.replace(/(?:^|-)(\w)/g, (_, it: string) => it.toUpperCase());
