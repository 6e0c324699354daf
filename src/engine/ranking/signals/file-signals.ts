import { increase, largest, peakOf, sum } from '../../base/collections';
import type { IndexedFile } from '../../index/corpus';
import type { Extent } from '../../index/packed-symbols';
import { isHeader, pathFactsOf, stemOf } from '../../index/path-index';
import type { Query } from '../../task/query';
import type { TermWeights } from '../../task/wording';
import { lineCount } from '../../text/ranges';
import type { Candidate } from '../candidates';
import type { History } from '../history';
import type { Matching } from '../matching';
import { column, constants, type Signals } from '../model';
import { type Passages, peakValue } from '../passages';
import { relativeValues } from '../rough';
import { isType, namedSymbols } from './named-symbols';
import { taskSignals } from './task-signals';

/** In commits: how far back a change still counts as recent, and as a sign of a busy file. */
const RECENT = 8;
const BUSY = 200;

/**
 * What the file model sees of each candidate. The part of a name before its dot is the signal's family, which
 * `npm run bench:fit -- --ablate` leaves out as one.
 */
export function fileSignals(matching: Matching, candidates: Candidate[], history: History): Signals {
  const { query, rarities, frequencies } = matching;
  const each = (valueOf: (candidate: Candidate, row: number) => number | boolean) =>
    column(candidates, valueOf);
  const relative = (valueOf: (candidate: Candidate, row: number) => number) =>
    relativeValues(candidates, valueOf);

  const titleValues = query.weights.title.map((weight, term) =>
    frequencies[term]! > 0 ? weight * rarities[term]! : 0,
  );
  const titleTotal = sum(titleValues, (value) => value) || 1;
  const namedValues = query.weights.named.map((weight, term) => weight * rarities[term]!);
  const words = candidates.map(({ passages }) => wordsOf(passages, titleValues, namedValues));
  const commits = candidates.map(({ file }) => commitsOf(history, file));
  const named = namedSymbols(matching, candidates);
  const defines = (field: keyof TermWeights, isCounted: (symbol: Extent) => boolean) =>
    each((_, row) =>
      largest(named[row]!, ({ symbol, weights, uniqueness }) =>
        isCounted(symbol) ? Math.min(1.5, weights[field]) * uniqueness : 0,
      ),
    );
  const isLookup = 1 - query.isChange;
  const ofTwins = new Map<number | undefined, number>();
  for (const { file, rough } of candidates) increase(ofTwins, stemOf(file), rough);

  return {
    'text.all': relative(({ text }) => text),
    'text.title': relative(({ title }) => title),
    'text.titleShare': each((_, row) => words[row]!.title / titleTotal),
    'text.rarest': relative((_, row) => words[row]!.rarest),
    'text.named': relative((_, row) => words[row]!.named),
    'text.rough': each(({ rough }) => rough),
    'passage.title': relative(({ passages }) => peakOf(passages.title)),
    'passage.code': relative(({ passages }) => peakOf(passages.code)),
    'passage.best': relative(({ passages }) => peakOf(passages.text)),
    'passage.titleShare': each(({ passages }) => peakValue(passages, titleValues) / titleTotal),
    'passage.titleDensity': each((_, row) => words[row]!.density / titleTotal),
    'passage.heading': relative((_, row) => words[row]!.heading),
    'phrase.pairs': relative(({ passages }) => peakOf(passages.pairs)),
    'phrase.quote': relative(({ passages }) => peakOf(passages.quote)),
    'symbol.name': relative(({ passages }) => peakOf(passages.name)),
    'symbol.named': relative(({ passages }) => peakOf(passages.named)),
    'symbol.all': relative(({ names }) => names),
    'defines.any': relative(({ defines }) => defines),
    'defines.named': defines('named', () => true),
    'defines.titleType': defines('title', isType),
    'defines.type': defines('all', isType),
    'defines.function': defines('named', ({ kind, parent }) => kind === 'function' && parent < 0),
    'path.stem': relative(({ stem }) => stem),
    'path.inTitle': each(({ file }) => shareOfNameInTitle(query, file)),
    'path.twin': each(({ file, rough }) => Math.min(1, ofTwins.get(stemOf(file))! - rough)),
    'path.header': each(({ file }) => isHeader(file)),
    'path.folders': relative(({ folders }) => folders),
    'path.titleFolders': relative(({ titleFolders }) => titleFolders),
    'mention.path': each(({ mention }) => mention?.path ?? 0),
    'frame.any': each(({ mention }) => mention?.frame ?? 0),
    'frame.depth': each(({ mention }) => mention?.frameDepth ?? 0),
    'subjects.similar': relative(({ file }) => Math.sqrt(history.similar.get(file) ?? 0)),
    'subjects.mean': relative((_, row) => commits[row]!.alike / (commits[row]!.count + 4)),
    'subjects.recent': relative((_, row) => Math.sqrt(commits[row]!.recentlyAlike)),
    'churn.last': each((_, row) => 1 / Math.sqrt(1 + commits[row]!.last / RECENT)),
    'churn.lately': each((_, row) => Math.log1p(commits[row]!.lately) / 4),
    'churn.ever': each((_, row) => Math.log1p(commits[row]!.count) / 6),
    'size.terms': each(({ file }) => Math.log1p(file.analysis.stream.length) / 10),
    'cochange.tests': relative(({ file }) => Math.sqrt(history.withTests.get(file) ?? 0)),
    'lookup.any': each(() => isLookup),
    'lookup.stem': each(({ file }) => isLookup * shareOfNameInTitle(query, file)),
    'lookup.size': each(({ file }) => (isLookup * Math.log1p(file.analysis.stream.length)) / 10),
    'lookup.definition': each((_, row) =>
      query.wordCount === 1
        ? Math.log1p(largest(named[row]!, ({ symbol }) => lineCount(symbol.lines))) / 5
        : 0,
    ),
    'role.other': each(({ role }) => role !== 'source'),
    'role.test': each(({ role }) => role === 'test'),
    'role.docs': each(({ role }) => role === 'docs' || role === 'example'),
    ...constants(taskSignals(query), candidates.length),
  };
}

/** What a file has of the task's words. */
function wordsOf(passages: Passages, titleValues: Float64Array, namedValues: Float64Array) {
  const { terms, text, code, cuts } = passages;
  let [title, named, rarest, heading, inPassages] = [0, 0, 0, 0, 0];
  for (const term of terms) {
    title += titleValues[term]!;
    named += namedValues[term]!;
    rarest = Math.max(rarest, titleValues[term]!);
  }
  for (let at = 0; at < Math.min(2, cuts.count); at++) heading = Math.max(heading, text[at]! - code[at]!);
  for (let at = 0; at < cuts.count; at++) inPassages += passages.title[at]!;
  return { title, named, rarest, heading, density: inPassages / (cuts.count + 2) };
}

/** How a file's commits meet the task, and how recent they are. */
function commitsOf(history: History, file: IndexedFile) {
  const commits = history.commitsOf.get(file) ?? [];
  let [alike, recentlyAlike, lately] = [0, 0, 0];
  for (const commit of commits) {
    const likeness = history.likeness[commit]! * history.likeness[commit]!;
    alike += likeness;
    recentlyAlike += likeness / (1 + commit / RECENT);
    lately += 1 / (1 + (commit / BUSY) * (commit / BUSY));
  }
  return { count: commits.length, last: commits[0] ?? Infinity, alike, recentlyAlike, lately };
}

function shareOfNameInTitle({ weights, termIndex }: Query, file: IndexedFile): number {
  const { stemTerms } = pathFactsOf(file);
  const isInTitle = (hash: number) =>
    termIndex.indexOf(hash) >= 0 && weights.title[termIndex.indexOf(hash)]! > 0;
  if (stemTerms.length === 0) return 0;
  return isInTitle(stemTerms.at(-1)!) ? 1 : stemTerms.filter(isInTitle).length / stemTerms.length;
}
