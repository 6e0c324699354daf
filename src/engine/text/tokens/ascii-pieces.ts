const [OTHER, UPPER, LOWER, DIGIT, MARK, SPACE, BREAK, END] = [0, 1, 2, 3, 4, 5, 6, 7];
const APOSTROPHE = 39;
const SLASH = 47;
const BLANK = 32;

const CLASSES = Uint8Array.from({ length: 128 }, (_, code) => {
  const patterns = [/[A-Z]/, /[a-z]/, /\d/, /\S/, /[^\r\n]/, /\s/];
  return UPPER + patterns.findIndex((pattern) => pattern.test(String.fromCharCode(code)));
});

function classAt(text: string, at: number): number {
  if (at >= text.length) return END;
  const code = text.charCodeAt(at);
  return code < 128 ? CLASSES[code]! : OTHER;
}

/**
 * Where the piece that starts at `start` ends by o200k_base's pattern, or -1 if that takes the pattern itself: near a
 * contraction, or a character beyond ASCII. It saves a call of the pattern for nearly every token.
 */
export function endOfAsciiPiece(text: string, start: number): number {
  const first = classAt(text, start);
  const second = classAt(text, start + 1);
  let end = start + 1;
  if (first === OTHER || second === OTHER) return -1;

  if (first <= LOWER || (second <= LOWER && (first === MARK || first === SPACE))) {
    if (first !== LOWER) while (classAt(text, end) === UPPER) end++;
    while (classAt(text, end) === LOWER) end++;
    if (end < text.length && text.charCodeAt(end) === APOSTROPHE) return -1;
  } else if (first === DIGIT) {
    while (end < start + 3 && classAt(text, end) === DIGIT) end++;
  } else if (first === MARK || (second === MARK && text.charCodeAt(start) === BLANK)) {
    while (classAt(text, end) === MARK) end++;
    while (classAt(text, end) === BREAK || (end < text.length && text.charCodeAt(end) === SLASH)) end++;
  } else return endOfWhitespace(text, start);
  return classAt(text, end) === OTHER ? -1 : end;
}

/** Up to the last line break. Without one, the last space is left for the word after it. */
function endOfWhitespace(text: string, start: number): number {
  let end = start;
  let afterBreak = 0;
  for (let kind = classAt(text, end); kind === SPACE || kind === BREAK; kind = classAt(text, end)) {
    end++;
    if (kind === BREAK) afterBreak = end;
  }
  if (classAt(text, end) === OTHER) return -1;
  return afterBreak || (end < text.length && end > start + 1 ? end - 1 : end);
}
