/** What Pith shows in the place of text that it keeps out of a result. */
export const redactionMarker = (kind: string) => `[REDACTED ${kind}]`;
export const foldMarker = (characters: number) => `[FOLDED ${characters} characters]`;

export const MARKERS = /\[(?:REDACTED [\w ]{1,60}|FOLDED \d{1,12} characters)\]/g;

/** Whether `text` has the marker of a redacted secret or of a folded literal, which no file should be given. */
export function holdsMarker(text: string): boolean {
  return text.search(MARKERS) >= 0;
}
