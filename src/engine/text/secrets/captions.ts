/** A file of translations has `password = Hasło`, in which a plain word is a caption and no secret. */

const ENTRY = /^[ \t]{0,40}["']?[\w.-]{1,80}["']?[ \t]{0,40}(?:=>?|:)[ \t]{0,40}["']?([^\n]{2,80})/gm;
/** Several words, or a letter that no setting would have. */
const WORDING = /^\p{L}+,? \p{L}|[^\P{L}a-zA-Z]/u;
const SAMPLE = 8000;
const LEAST_ENTRIES = 15;

export function holdsCaptions(text: string): boolean {
  const values = Array.from(text.slice(0, SAMPLE).matchAll(ENTRY), (entry) => entry[1]!);
  return (
    values.length >= LEAST_ENTRIES && values.filter((it) => WORDING.test(it)).length >= values.length / 2
  );
}

export const mayBeCaption = (value: string) =>
  /^[\p{L}\p{M} '¿?.,-]+$/u.test(value) && !/\p{Ll}\p{Lu}.*\p{Ll}\p{Lu}/u.test(value);
