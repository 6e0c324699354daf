/** Tasks that point and do not name: "fix this", "review my change". */
import { stemmer } from 'stemmer';
import type { Corpus } from '../index/corpus';
import { pathFactsOf } from '../index/path-index';
import { roleOf } from '../index/roles';
import { termsOfName } from '../text/terms';
import { isReportWord } from './report-words';
import type { Wording } from './wording';

const stemsOf = (words: string) => new Set(words.split(' ').map(stemmer));
/** For code, and for what is done to it. A project may be about one of these, as about comments. */
const GENERAL = stemsOf('class comment doc document error file function line method test warning');
const NEVER_A_SUBJECT = stemsOf(
  'add broken bug clean code debug explain fix help here improve issue make optimize please problem refactor review selection simplify stuff work write wrong',
);
const MAX_VAGUE_WORDS = 3;

/** One cue of several. A task in another language points by having no word of the code. */
const POINTS =
  /(?<![`.\w-])(?:this|these|here|selected|selection|(?:current|open|active) (?:file|function|method|class))\b(?![`-]|\.\w)/i;

export const THE_WORK =
  /^\W*review\W*$|\b(?:my|our|the|this|these) (?:\w+ )?(?:changes?|diff|work|edits?|branch|pr|pull request|patch|commits?)\b/i;
const SHORT_TASK = 300;

export const speaksOfTheWork = (text: string) => text.length <= SHORT_TASK && THE_WORK.test(text);
export const points = ({ text, isLong }: Wording) => isLong === 0 && POINTS.test(text);

const isIn = (stems: Set<string>, word: string) => stems.has(stemmer(word.toLowerCase()));

/** The words that say something of which code is meant. */
export function tellingWords({ names }: Wording): string[] {
  return [...names.values()].flatMap(({ word, weights }) =>
    weights.named > 0 || !(isReportWord(word) || isIn(GENERAL, word) || isIn(NEVER_A_SUBJECT, word))
      ? word
      : [],
  );
}

/** One word alone may be a name, such as `run`. A general word is a subject where a file or a symbol is named after it. */
export function isVague({ files }: Corpus, wording: Wording): boolean {
  const { names, wordCount } = wording;
  if (wordCount === 1 || names.size > MAX_VAGUE_WORDS || tellingWords(wording).length > 0) return false;
  if (points(wording)) return true;
  const subjects = [...names.values()].flatMap(({ word }) =>
    isIn(NEVER_A_SUBJECT, word) ? [] : termsOfName(word),
  );
  const isSubject = (hash: number) => subjects.includes(hash);
  return !files.some(
    (file) =>
      roleOf(file) === 'source' &&
      (pathFactsOf(file).terms.some(isSubject) ||
        subjects.some((hash) => file.analysis.nameTerms.includes(hash))),
  );
}
