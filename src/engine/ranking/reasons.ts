import { best, largest, peakOf } from '../base/collections';
import { pathFactsOf } from '../index/path-index';
import { type Role, roleOf } from '../index/roles';
import { isReportWord } from '../task/report-words';
import type { QueryTerm } from '../task/wording';
import { termsOfName } from '../text/terms';
import { spelledIn } from './matching';
import { reasonOfMeaning } from './meaning';
import type { RankedFile, Ranking } from './rank';

const MAX_REASONS = 3;
const MAX_WORDS = 3;
const TELLING_QUOTE = 15;
const WISHED_KINDS: Partial<Record<Role, string>> = {
  test: 'a test, as the task asks',
  docs: 'documentation, as the task asks',
  config: 'configuration, as the task asks',
};

/** Why a file was chosen, in plain words, the most telling first. */
export function reasonsFor(ranking: Ranking, { file, mention, passages }: RankedFile): string[] {
  const { query, rarities, history, focus, meaning, hints } = ranking;
  const weightOf = ({ weights }: QueryTerm) => weights.all + weights.title + weights.named;
  const wordsOf = (terms: number[]) => {
    const words = best(terms, Infinity, (term) => rarities[term]! * weightOf(query.terms[term]!)).map(
      (term) => query.terms[term]!.word,
    );
    const telling = words.filter((word) => !isReportWord(word));
    return [...new Set(telling.length > 0 ? telling : words)];
  };
  const list = (words: string[]) => words.slice(0, MAX_WORDS).join(', ');

  const spelled = [...new Set(spelledIn(ranking, file).map(({ name }) => name))];
  const meant = spelled.filter(
    ({ weights, word }) => weights.named > 0 || (weights.title > 0 && !isReportWord(word)),
  );
  const defined = best(meant, MAX_WORDS, weightOf).map(({ word }) => word);
  const inStem = pathFactsOf(file).stemTerms.map((hash) => query.termIndex.indexOf(hash));
  const inPath = wordsOf(inStem.filter((term) => term >= 0));
  const found = passages.terms;
  const isWholeWord = (term: number) =>
    termsOfName(query.terms[term]!.word).at(-1) === query.terms[term]!.hash;
  const others = (terms: number[]) => wordsOf(terms).filter((word) => !defined.includes(word));
  const inText = others(found.filter(isWholeWord));
  const inPart = inText.length + defined.length > 0 ? [] : others(found);
  const isNamed = (mention?.path ?? 0) >= 0.3;
  const similar = history.similar.get(file) ?? 0;

  const reasons = [
    hints.find((hint) => hint.file === file && !hint.yields)?.reason,
    isNamed && 'named in the task',
    (mention?.frame ?? 0) >= 0.3 && 'in the stack trace',
    defined.length > 0 && `defines ${list(defined)}`,
    peakOf(passages.quote) >= TELLING_QUOTE && 'has text that the task quotes',
    focus.get(file) === 'active' && 'open in the editor',
    focus.get(file) === 'edited' && 'recently edited',
    query.wanted.has(roleOf(file)) && WISHED_KINDS[roleOf(file)],
    inPath.length > 0 && !isNamed && `name matches ${list(inPath.slice(0, 2))}`,
    inText.length > 0 && `mentions ${list(inText)}`,
    inPart.length > 0 && `has parts of ${list(inPart)}`,
    meaning && reasonOfMeaning(meaning, file),
    similar > 0 &&
      similar >= 0.8 * largest(history.similar.values(), (value) => value) &&
      'changed by similar commits',
  ].filter((reason) => typeof reason === 'string');
  return reasons.length > 0 ? reasons.slice(0, MAX_REASONS) : ['its path matches the task'];
}
