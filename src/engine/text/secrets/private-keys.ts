import type { Secret } from './secret';

const KEY_OPENING = /-----BEGIN [A-Z0-9 ]{0,30}PRIVATE KEY(?: BLOCK)?-----/g;
const KEY_ROW_LENGTH = 40;

/** Each row of a key's body on its own, so that the quotes and line breaks around them stay. */
export function privateKeys(text: string): Secret[] {
  const secrets: Secret[] = [];
  for (const { 0: opening, index } of text.matchAll(KEY_OPENING)) {
    const offset = index + opening.length;
    const [body = ''] = text.slice(offset, offset + 20_000).split('-----', 1);
    // A lone plus joins strings.
    const runs = [...body.matchAll(/(?<!\\)[A-Za-z0-9+/=]+/g)].filter(([run]) => run !== '+');
    // Code that merely mentions the marker goes on with words, not with rows of base64.
    const first = runs.findIndex(([run]) => run.length >= KEY_ROW_LENGTH);
    if (first < 0 || runs[first]!.index > 200) continue;
    const afterLast = runs.findLastIndex(([run]) => run.length >= KEY_ROW_LENGTH) + 1;
    runs.slice(first, afterLast + 1).forEach(({ 0: run, index: start }, row) => {
      if (run.length < KEY_ROW_LENGTH && first + row < afterLast) return;
      secrets.push({ start: offset + start, end: offset + start + run.length, kind: 'private key' });
    });
  }
  return secrets;
}
