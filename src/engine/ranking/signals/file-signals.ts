import { increase, largest, sum } from '../../base/collections';
import type { IndexedFile } from '../../index/corpus';
import { isHeader, pathFactsOf, stemOf } from '../../index/path-index';
import type { CodeSymbol } from '../../languages/symbols';
import type { Query } from '../../task/query';
import type { TermWeights } from '../../task/wording';
import { lineCount } from '../../text/ranges';
import { type Candidate, relativeValues } from '../candidates';
import type { History } from '../history';
import type { Matching } from '../matching';
import { column, constants, type Signals } from '../model';
import { peaksOf } from '../passages';
import { isType, namedSymbols } from './named-symbols';
import { taskSignals } from './task-signals';

/** In commits: how far back a change still counts as recent, and as a sign of a busy file. */
const RECENT = 8;
const BUSY = 200;

/**
 * What the file model sees of each candidate. The part of a name before its dot is the signal's family, by which
 * docs/benchmarks.md says what each is worth.
 */
export function fileSignals(
  { query, rarities, postings }: Matching,
  candidates: Candidate[],
  history: History,
): Signals {
  const each = (valueOf: (candidate: Candidate) => number | boolean) => column(candidates, valueOf);
  const relative = (valueOf: (candidate: Candidate) => number) => relativeValues(candidates, valueOf);

  const titleValues = query.terms.map(({ weights }, term) =>
    postings.frequencies[term] ? weights.title * rarities[term]! : 0,
  );
  const titleTotal = sum(titleValues, (value) => value) || 1;
  const peaks = new Map(candidates.map((it) => [it, peaksOf(it.passages, titleValues)]));
  const bestPassage = (score: keyof ReturnType<typeof peaksOf>) => relative((it) => peaks.get(it)![score]);
  const named = namedSymbols(query, candidates);
  const defines = (field: keyof TermWeights, isCounted: (symbol: CodeSymbol) => boolean) =>
    each((it) =>
      largest(named.get(it)!, ({ symbol, weights, uniqueness }) =>
        isCounted(symbol) ? Math.min(1.5, weights[field]) * uniqueness : 0,
      ),
    );
  const commitsOf = ({ file }: Candidate) => history.commitsOf.get(file) ?? [];
  const isLookup = 1 - query.isChange;
  const inFile = ({ index }: Candidate) =>
    postings.wanted.subarray(postings.starts[index], postings.starts[index + 1]);
  const namedValues = query.terms.map(({ weights }, term) => weights.named * rarities[term]!);
  const ofTwins = new Map<number | undefined, number>();
  for (const { file, rough } of candidates) increase(ofTwins, stemOf(file), rough);

  return {
    'text.all': relative(({ text }) => text),
    'text.title': relative(({ title }) => title),
    'text.titleShare': each((it) => sum(inFile(it), (term) => titleValues[term]!) / titleTotal),
    'text.rarest': relative((it) => largest(inFile(it), (term) => titleValues[term]!)),
    'text.named': relative((it) => sum(inFile(it), (term) => namedValues[term]!)),
    'text.rough': each(({ rough }) => rough),
    'passage.title': bestPassage('title'),
    'passage.code': bestPassage('code'),
    'passage.best': bestPassage('text'),
    'passage.titleShare': each((it) => peaks.get(it)!.titleValue / titleTotal),
    'passage.titleDensity': each((it) => peaks.get(it)!.titleSum / (it.passages.length + 2) / titleTotal),
    'passage.heading': relative(({ passages }) =>
      largest(passages.slice(0, 2), ({ text, code }) => text - code),
    ),
    'phrase.pairs': bestPassage('pairs'),
    'phrase.quote': bestPassage('quote'),
    'symbol.name': bestPassage('name'),
    'symbol.named': bestPassage('named'),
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
    'subjects.mean': relative(
      (it) => sum(commitsOf(it), (commit) => history.likeness[commit]! ** 2) / (commitsOf(it).length + 4),
    ),
    'subjects.recent': relative((it) =>
      Math.sqrt(sum(commitsOf(it), (commit) => history.likeness[commit]! ** 2 / (1 + commit / RECENT))),
    ),
    'churn.last': each((it) => 1 / Math.sqrt(1 + (commitsOf(it)[0] ?? Infinity) / RECENT)),
    'churn.lately': each(
      (it) => Math.log1p(sum(commitsOf(it), (commit) => 1 / (1 + (commit / BUSY) ** 2))) / 4,
    ),
    'churn.ever': each((it) => Math.log1p(commitsOf(it).length) / 6),
    'size.terms': each(({ file }) => Math.log1p(file.analysis.stream.length) / 10),
    'cochange.tests': relative(({ file }) => Math.sqrt(history.withTests.get(file) ?? 0)),
    'lookup.any': each(() => isLookup),
    'lookup.stem': each(({ file }) => isLookup * shareOfNameInTitle(query, file)),
    'lookup.size': each(({ file }) => (isLookup * Math.log1p(file.analysis.stream.length)) / 10),
    'lookup.definition': each((it) =>
      query.wordCount === 1
        ? Math.log1p(largest(named.get(it)!, ({ symbol }) => lineCount(symbol.lines))) / 5
        : 0,
    ),
    'role.other': each(({ role }) => role !== 'source'),
    'role.test': each(({ role }) => role === 'test'),
    'role.docs': each(({ role }) => role === 'docs' || role === 'example'),
    ...constants(taskSignals(query), candidates.length),
  };
}

function shareOfNameInTitle({ terms, termIndex }: Query, file: IndexedFile): number {
  const { stemTerms } = pathFactsOf(file);
  const isInTitle = (hash: number) => Boolean(terms[termIndex.get(hash) ?? -1]?.weights.title);
  if (stemTerms.length === 0) return 0;
  return isInTitle(stemTerms.at(-1)!) ? 1 : stemTerms.filter(isInTitle).length / stemTerms.length;
}
