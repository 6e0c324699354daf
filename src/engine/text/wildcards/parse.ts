import { readSet } from './brackets';
import type { Step } from './match';

/**
 * All have `*`, `**`, `?` and escapes. `git` adds sets. `pith` adds braces too, and there a set also means itself,
 * since brackets name route folders such as `app/[id]`.
 */
export type Dialect = 'codeowners' | 'git' | 'pith';

/** Deeper braces are plain characters. */
const MAX_DEPTH = 32;
const MAX_RANGE = 1000;
const RANGE = /\{(?:(\d{1,9})\.\.(\d{1,9})|([a-z])\.\.([a-z]))\}/iy;
const NOTHING: Step = { kind: 'either', choices: [] };

/** Whether git gives up on a pattern: it has a set that is never closed, or ends in a backslash. */
export const isMalformed = (steps: Step[]) => steps.includes(NOTHING);

export function parseWildcards(pattern: string, dialect: Dialect): Step[] {
  const groups = dialect === 'pith' && pattern.includes('{') ? braceGroupsOf(pattern) : undefined;

  /** `opens` and `closes` say whether a name starts and ends where this piece does. */
  function read(start: number, end: number, opens: boolean, closes: boolean): Step[] {
    const steps: Step[] = [];
    const startsName = (at: number) => (at === start ? opens : pattern[at - 1] === '/');
    const endsName = (at: number) => (at === end ? closes : pattern[at] === '/');
    let at = start;
    const take = (step: Step, next: number) => {
      const last = steps.at(-1);
      if (step.kind === 'text' && last?.kind === 'text') last.text += step.text;
      else steps.push(step);
      at = next;
    };

    while (at < end) {
      const character = pattern[at]!;
      const cuts = groups?.get(at);
      const range = groups && character === '{' ? rangeAt(pattern, at) : undefined;
      const set = character === '[' && dialect !== 'codeowners' ? readSet(pattern, at) : undefined;
      if (character === '*') {
        let after = at;
        while (after < end && pattern[after] === '*') after++;
        if (after - at < 2 || !startsName(at) || !endsName(after)) take({ kind: 'star' }, after);
        else if (after < end) take({ kind: 'folders' }, after + 1);
        else take({ kind: 'anything' }, after);
      } else if (character === '?') take({ kind: 'one', fits: () => true }, at + 1);
      else if (range) take(range.step, range.end);
      else if (cuts && cuts.at(-1)! < end) {
        const after = cuts.at(-1)! + 1;
        const choices = cuts.map((cut, i) =>
          read((cuts[i - 1] ?? at) + 1, cut, startsName(at), endsName(after)),
        );
        take({ kind: 'either', choices }, after);
      } else if (set && set.end <= end) {
        const one: Step = { kind: 'one', fits: set.fits };
        const itself = textStep(pattern.slice(at, set.end));
        take(dialect === 'git' ? one : { kind: 'either', choices: [[one], [itself]] }, set.end);
      } else if (character === '\\' && at + 1 < end) take(textStep(pattern[at + 1]!), at + 2);
      else if (dialect === 'git' && '[\\'.includes(character)) return [NOTHING];
      else take(textStep(character), at + 1);
    }
    return steps;
  }
  return read(0, pattern.length, true, true);
}

const textStep = (text: string): Step => ({ kind: 'text', text });

/** By each opening brace: its commas, and then its closing brace. Without a comma, braces are plain characters. */
function braceGroupsOf(pattern: string): Map<number, number[]> {
  const groups = new Map<number, number[]>();
  const open: { start: number; commas: number[] }[] = [];
  for (const { 0: mark, index } of pattern.matchAll(/\\.|[{,}]/g)) {
    if (mark === '{') open.push({ start: index, commas: [] });
    if (mark === ',') open.at(-1)?.commas.push(index);
    const closed = mark === '}' ? open.pop() : undefined;
    if (closed?.commas.length && open.length < MAX_DEPTH) groups.set(closed.start, [...closed.commas, index]);
  }
  return groups;
}

/** `{1..12}` or `{a..f}`. */
function rangeAt(pattern: string, start: number): { step: Step; end: number } | undefined {
  RANGE.lastIndex = start;
  const [range, first, last, firstLetter, lastLetter] = RANGE.exec(pattern) ?? [];
  if (!range) return undefined;
  const ends = first ? [first, last].map(Number) : [firstLetter!, lastLetter!].map((it) => it.charCodeAt(0));
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  if (high - low >= MAX_RANGE) return undefined;
  const width = first?.startsWith('0') ? first.length : 0;
  const spell = (value: number) => (first ? String(value).padStart(width, '0') : String.fromCharCode(value));
  const choices = Array.from({ length: high - low + 1 }, (_, i) => [textStep(spell(low + i))]);
  return { step: { kind: 'either', choices }, end: start + range.length };
}
