import { best } from '../base/collections';
import { HashIndex } from '../base/hash-index';
import type { Role } from '../index/roles';
import { hashTerm, termsOfName, termsOfWord, WORD } from '../text/terms';
import { isFailureLine } from './output';
import { isReportWord } from './report-words';
import { readTaskLines, type TaskLine } from './task-lines';
import { type Verb, verbOf } from './verbs';
import { wantedRoles } from './wanted-roles';

/** How much a word counts in the whole task, in its first line, and as code that its prose names. */
export interface TermWeights {
  all: number;
  title: number;
  named: number;
}

export interface QueryTerm {
  hash: number;
  /** The word of the task that it came from. */
  word: string;
  weights: TermWeights;
}

/** What the words of a text say, whatever the workspace holds. */
export interface Wording {
  text: string;
  lines: TaskLine[];
  terms: QueryTerm[];
  /** Indexes into `terms`, by hash. */
  termIndex: HashIndex;
  /** The weights of `terms` again, side by side. */
  weights: Record<keyof TermWeights, Float64Array>;
  /** Words exactly as written, by hash, to be met by the names of definitions. */
  names: Map<number, QueryTerm>;
  /** A Pair for any two terms, by pairKey. */
  pairs: Uint8Array;
  wordCount: number;
  /** From 0 for a one-line task to 1 for a pasted report. */
  isLong: number;
  /** 1 when something is to be changed, 0 when something is only looked for. */
  isChange: number;
  /** Whether it is put as a question, or is a bare name. A phrase that is neither this nor a change may be either. */
  isQuestion: boolean;
  verb: Verb | undefined;
  /** The kinds of file besides source that the first line asks for. */
  wanted: Set<Role>;
}

/** Whether, and how, one term follows another in the task. */
export const Pair = { none: 0, withinWord: 1, acrossWords: 2 } as const;

/** With more lines than this, a task is long, and so a change already. */
const SHORT_OUTPUT = 20;
const MAX_TERMS = 400;
const MAX_WORDS = 20_000;
export const pairKey = (first: number, second: number) => first * MAX_TERMS + second;

/** A compound name yields several terms, which would otherwise outvote a plain word. */
const COMPOUND_WEIGHT = 0.7;
const CODE_WEIGHT = 0.7;
const REPORT_WORD_WEIGHT = 0.25;
/** People say what matters first: a word's weight falls towards LATE_WEIGHT over about EARLY_WORDS. */
const LATE_WEIGHT = 0.45;
const EARLY_WORDS = 80;

const URL_HOST = /https?:\/\/(?:github\.com\/[^\s/]+\/[^\s/]+(?:\/blob\/[^\s/]+)?|[^\s/]+)/g;
const CODE_SHAPE = /[\p{Ll}\d]\p{Lu}|\p{Lu}{2}\p{Ll}{2}|_/u;
const CHANGE_WORDS =
  /\b(fix|bug|add|allow|support|remove|make|change|should|\w+n't|not|cannot|fail(s|ed|ing)?|crash(es)?|wrong|incorrect(ly)?|broken|breaks?|missing|raises|throws|unexpected|regression|instead|improve|implement|deprecate|refactor|rename|update|ignored|ignores|hangs?|leaks|deadlocks|panics|freezes|segfaults|slow|stuck|never)\b/i;
const QUESTION = /^\W*(how|where|what|which|explain|show|find)\b/i;

interface Word {
  text: string;
  terms: number[];
  kind: TaskLine['kind'];
  isNamed: boolean;
  /** How many words come before it. */
  position: number;
}

export function readWording(task: string): Wording {
  const lines = readTaskLines(task);
  const wordLines = readWords(lines);
  const words = wordLines.flat();
  const found = new Map<number, QueryTerm>();
  const names = new Map<number, QueryTerm>();
  words.forEach((word, index) => {
    for (const hash of word.terms) count(found, hash, word, word.terms.length > 1 ? COMPOUND_WEIGHT : 1);
    if (word.terms.length > 0 || word.isNamed || words.length === 1)
      count(names, hashTerm(word.text), word, 1);
    // "rate limiter" is also RateLimiter and ratelimiter.py.
    const next = words[index + 1];
    if (next?.kind === 'title' && word.terms.length === 1 && next.terms.length === 1) {
      const joined = termsOfWord(`${word.text}_${next.text}`).at(-1);
      if (joined)
        count(found, hashTerm(joined), { ...word, text: `${word.text} ${next.text}`, isNamed: false }, 1);
    }
  });
  for (const { weights, word } of [...found.values(), ...names.values()]) {
    const scale = weights.named === 0 && isReportWord(word) ? REPORT_WORD_WEIGHT : 1;
    weights.all = scale * saturate(weights.all);
    weights.title = scale * saturate(weights.title);
    weights.named = scale * saturate(weights.named);
  }

  const terms = best(
    [...found.values()],
    MAX_TERMS,
    ({ weights }) => 4 * weights.title + 2 * weights.named + weights.all,
  );
  const termIndex = new HashIndex(terms.map(({ hash }) => hash));
  const weightsOf = (field: keyof TermWeights) =>
    new Float64Array(terms.map(({ weights }) => weights[field]));
  const isLong = Math.min(1, Math.max(0, Math.log(words.length / 15) / Math.log(4)));
  const title = lines[0]?.text ?? '';
  const verb = verbOf(title);
  const isFault =
    CHANGE_WORDS.test(title) || lines.slice(1, SHORT_OUTPUT).some(({ text }) => isFailureLine(text));
  const isChange = Math.max(isLong, Number(verb !== undefined || (isFault && !QUESTION.test(title))));
  return {
    text: task,
    lines,
    terms,
    termIndex,
    weights: { all: weightsOf('all'), title: weightsOf('title'), named: weightsOf('named') },
    names,
    pairs: pairsOf(wordLines, termIndex),
    wordCount: words.length,
    isLong,
    isChange,
    isQuestion: isChange === 0 && (QUESTION.test(title) || words.length <= 2),
    verb,
    wanted: wantedRoles(title),
  };
}

/** Which of the terms is the whole of this name, or -1. */
export function termOfName({ termIndex }: Wording, name: string): number {
  const whole = termsOfName(name).at(-1);
  return whole === undefined ? -1 : termIndex.indexOf(whole);
}

function readWords(lines: TaskLine[]): Word[][] {
  const wordLines: Word[][] = [];
  let position = 0;
  for (const { text: whole, kind } of lines) {
    if (position > MAX_WORDS) break;
    const line = whole.replace(URL_HOST, '');
    const quoted = line.replace(/`[^`]+`/g, (span) => '`'.repeat(span.length));
    const isNamed = (text: string, start: number, end = start + text.length) =>
      quoted[start] === '`' ||
      CODE_SHAPE.test(text) ||
      /^(\(|\.\p{L}|::)/u.test(line.slice(end, end + 2)) ||
      /[\p{L}\d)](\.|::)$/u.test(line.slice(Math.max(0, start - 3), start));
    wordLines.push(
      [...line.matchAll(WORD)].map(({ 0: text, index }) => ({
        text,
        terms: termsOfName(text),
        kind,
        isNamed: kind !== 'code' && isNamed(text, index),
        position: position++,
      })),
    );
  }
  return wordLines;
}

function count(
  terms: Map<number, QueryTerm>,
  hash: number,
  { text, kind, isNamed, position }: Word,
  share: number,
): void {
  let term = terms.get(hash);
  if (!term) terms.set(hash, (term = { hash, word: text, weights: { all: 0, title: 0, named: 0 } }));
  const use = share * (LATE_WEIGHT + (1 - LATE_WEIGHT) * Math.exp(-position / EARLY_WORDS));
  term.weights.all += kind === 'code' ? CODE_WEIGHT * use : use;
  if (kind === 'title') term.weights.title = Math.max(term.weights.title, share);
  if (isNamed) term.weights.named += use;
}

/** 1 for one use, and never more than 4. */
function saturate(uses: number): number {
  return (4 * uses) / (3 + uses);
}

function pairsOf(wordLines: Word[][], termIndex: HashIndex): Uint8Array {
  const pairs = new Uint8Array(termIndex.size * MAX_TERMS);
  for (const words of wordLines) {
    let previous = -1;
    for (const { terms } of words) {
      terms.forEach((hash, position) => {
        const index = termIndex.indexOf(hash);
        if (previous >= 0 && index >= 0) {
          pairs[pairKey(previous, index)] ||= position === 0 ? Pair.acrossWords : Pair.withinWord;
        }
        previous = index;
      });
    }
  }
  return pairs;
}
