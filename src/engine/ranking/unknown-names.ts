import { distance } from 'fastest-levenshtein';
import { nearest } from '../base/nearest';
import { nearestNames } from '../index/near-names';
import { normalizePath, pathIndexOf } from '../index/path-index';
import { referencesIn } from '../task/references';
import { isReportWord } from '../task/report-words';
import { termOfName } from '../task/wording';
import type { Matching } from './matching';

const MAX_WORDS = 3;
const FILE_EDITS = 2;

/** Names of code and of files in the task's first line that the workspace lacks, each with the one it nearly is. */
export function unknownNames(matching: Matching): { word: string; nearest: string }[] {
  const title = matching.query.lines[0]?.text ?? '';
  const files = referencesIn(title).map(({ path }) => path.slice(path.lastIndexOf('/') + 1));
  const words = [...matching.query.names.values()]
    .filter(({ weights }) => weights.title > 0 && weights.named > 0)
    .map(({ word }) => word);
  const misspeltFiles = files
    .slice(0, MAX_WORDS)
    .flatMap((word) => withNearest(word, nearestFile(matching, word)));
  const misspeltNames = words
    .filter((word) => isNowhere(matching, word) && !misspeltFiles.some((file) => file.word.includes(word)))
    .slice(0, MAX_WORDS)
    .flatMap((word) => withNearest(word, nearestNames(matching.corpus, word, 1)[0]));
  return [...misspeltFiles, ...misspeltNames];
}

/** The words of a short task that no file holds, if they are most of what it says. Any match is then by chance. */
export function foreignWords(matching: Matching): string[] {
  const { names, isLong } = matching.query;
  const words = [...names.values()].map(({ word }) => word).filter((word) => !isReportWord(word));
  const foreign = isLong > 0 ? [] : words.filter((word) => isNowhere(matching, word));
  return foreign.length > words.length / 2 ? foreign.slice(0, MAX_WORDS) : [];
}

const withNearest = (word: string, nearest?: string) =>
  nearest && nearest !== word ? [{ word, nearest }] : [];

function isNowhere(
  { corpus, query, frequencies, scores: { stem, folders } }: Matching,
  word: string,
): boolean {
  const isInAPath = () =>
    corpus.files.some((file, at) => stem[at]! + folders[at]! > 0 && file.path.includes(word));
  return frequencies[termOfName(query, word)] === 0 && !isInAPath();
}

function nearestFile({ corpus }: Matching, typed: string): string | undefined {
  const { byName } = pathIndexOf(corpus);
  const name = normalizePath(typed);
  const extension = /\.\w+$/.exec(name)?.[0];
  if (!extension || byName.has(name) || name.length < extension.length + 4) return undefined;
  const alike = [...byName.keys()].filter(
    (it) => it.endsWith(extension) && Math.abs(it.length - name.length) <= FILE_EDITS,
  );
  const closest = alike.length > 0 ? nearest(name, alike) : undefined;
  return closest && distance(name, closest) <= FILE_EDITS
    ? byName.get(closest)![0]!.path.split('/').at(-1)
    : undefined;
}
