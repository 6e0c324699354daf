import { append, best, bestPlaces, increase, peakOf, remembered } from '../base/collections';
import { float64s, int32s } from '../base/scratch';
import { placesWithRole } from '../index/columns';
import type { CommitLog } from '../index/commit-log';
import type { Corpus, IndexedFile } from '../index/corpus';
import { pathIndexOf } from '../index/path-index';
import { roleOf } from '../index/roles';
import type { Query } from '../task/query';
import { lengthNorm, rarity, saturation } from './bm25';
import type { Matching } from './matching';

/** What the commit log says of a task. */
export interface History {
  /** How well each commit's subject meets the task, from 0 to 1. */
  likeness: Float64Array;
  /** The commits that touched each file, newest first. */
  commitsOf: Map<IndexedFile, number[]>;
  /** The files that each commit touched. */
  commits: { files: IndexedFile[]; sources: number }[];
  /** Credit from the commits that are most like the task. */
  similar: Map<IndexedFile, number>;
  /** Credit from having changed together with the tests that are most like it. Tests speak as users do. */
  withTests: Map<IndexedFile, number>;
}

const SIMILAR_COMMITS = 40;
const SIMILAR_TESTS = 10;
const LATEST_COMMITS = 100;

/** The commit logs, joined to the files that exist now. */
const timelineOf = remembered((corpus: Corpus) => {
  const { byPath } = pathIndexOf(corpus);
  const commits: { files: IndexedFile[]; sources: number; share: number }[] = [];
  const commitsOf = new Map<IndexedFile, number[]>();
  for (const { prefix, log } of corpus.logs) {
    const present = log.paths.map((path) => byPath.get(prefix + path));
    let at = 0;
    for (const end of log.touchedEnds) {
      const files: IndexedFile[] = [];
      let sources = 0;
      for (; at < end; at++) {
        const file = present[log.touched[at]!];
        if (!file) continue;
        files.push(file);
        append(commitsOf, file, commits.length);
        if (roleOf(file) === 'source') sources++;
      }
      commits.push({ files, sources, share: 1 / Math.sqrt(Math.max(1, sources)) });
    }
  }
  return { commits, commitsOf };
});

export function readHistory(matching: Matching): History {
  const { corpus, query } = matching;
  const { commits, commitsOf } = timelineOf(corpus);
  const likeness = float64s(commits.length);
  let offset = 0;
  for (const { log } of corpus.logs)
    scoreSubjects(log, query, likeness.subarray(offset, (offset += log.lineEnds.length)));
  const top = peakOf(likeness) || 1;
  for (let commit = 0; commit < likeness.length; commit++) likeness[commit]! /= top;

  const similar = new Map<IndexedFile, number>();
  for (const commit of bestPlaces(likeness, SIMILAR_COMMITS).filter((it) => likeness[it]! > 0)) {
    const { files, share } = commits[commit]!;
    for (const file of files)
      similar.set(file, Math.hypot(similar.get(file) ?? 0, likeness[commit]! ** 2 * share));
  }

  const { text, title, names, stem, titleFolders } = matching.scores;
  const strength = (at: number) =>
    text[at]! > 0 ? text[at]! + 2 * title[at]! + names[at]! / 2 + stem[at]! + 2 * titleFolders[at]! : 0;
  const tests = commits.length > 0 ? best(placesWithRole(matching.roles).test, SIMILAR_TESTS, strength) : [];
  const withTests = new Map<IndexedFile, number>();
  for (const test of tests.filter((it) => strength(it) > 0)) {
    const own = commitsOf.get(corpus.files[test]!) ?? [];
    const weight = (strength(test) / strength(tests[0]!)) ** 4 / (own.length + 2);
    for (const { files, share } of own.map((commit) => commits[commit]!)) {
      for (const file of files) if (roleOf(file) === 'source') increase(withTests, file, weight * share);
    }
  }
  return { likeness, commits, commitsOf, similar, withTests };
}

/** A file's latest commits say how it changes today. */
const latestOf = ({ commitsOf, commits }: History, file: IndexedFile) =>
  (commitsOf.get(file) ?? []).slice(0, LATEST_COMMITS).map((commit) => commits[commit]!);

/** The share of a file's commits that touched the other too. */
export function changesWith(history: History, file: IndexedFile, other: IndexedFile): number {
  const own = latestOf(history, file);
  return own.filter(({ files }) => files.includes(other)).length / (own.length + 2);
}

/** The share of a file's commits that touched no other source. A half, where there are none. */
export function changesAlone(history: History, file: IndexedFile): number {
  const own = latestOf(history, file);
  return (own.filter(({ sources }) => sources <= 1).length + 2) / (own.length + 4);
}

function scoreSubjects(
  { terms, counts, stream, lineEnds }: CommitLog,
  query: Query,
  scores: Float64Array,
): void {
  const weights = float64s(terms.length);
  for (const at of query.termIndex.positionsIn(terms)) {
    const { title, all } = query.terms[query.termIndex.indexOf(terms[at]!)]!.weights;
    weights[at] = (title + all / 2) * rarity(lineEnds.length, Math.min(lineEnds.length, counts[at]!));
  }
  const averageLength = stream.length / lineEnds.length;
  const countedIn = int32s(terms.length).fill(-1);
  for (let commit = 0, at = 0; commit < lineEnds.length; commit++) {
    const norm = lengthNorm(lineEnds[commit]! - at, averageLength, 0.5);
    let total = 0;
    for (; at < lineEnds[commit]!; at++) {
      if (countedIn[stream[at]!] !== commit) total += weights[stream[at]!]!;
      countedIn[stream[at]!] = commit;
    }
    scores[commit] = total * saturation(1, norm);
  }
}
