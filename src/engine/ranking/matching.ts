import { columnsOf, listsOf, placesOf } from '../index/columns';
import type { Corpus, IndexedFile } from '../index/corpus';
import { findPostings, type Postings } from '../index/postings';
import type { Role } from '../index/roles';
import type { Mention } from '../task/mentions';
import type { Query } from '../task/query';
import { termsOfName } from '../text/terms';
import { lengthNorm, rarity, saturation } from './bm25';

interface Scores<Value> {
  /** BM25 of the whole task over its text, and over the names that it defines. */
  text: Value;
  names: Value;
  /** How much more often it uses the words of the task's first line than source files do. */
  title: Value;
  /** The rarity of the task's words in its name and in its folders. */
  stem: Value;
  folders: Value;
  titleFolders: Value;
  /** Words of the task that it defines letter for letter, weighed by how few other files do. */
  defines: Value;
}

/** How one file meets the query, from what is known of every file. */
export interface Match extends Scores<number> {
  file: IndexedFile;
  /** Its place in the corpus. */
  index: number;
  role: Role;
  mention: Mention | undefined;
}

/** How every file meets a query. Only the few that get a closer look become a Match. */
export interface Matching {
  corpus: Corpus;
  query: Query;
  postings: Postings;
  /** How much each of the query's terms tells. */
  rarities: number[];
  /** For each file of the corpus. `source` too for one that the task asks for, by kind or by name. */
  roles: Role[];
  scores: Scores<Float64Array>;
}

/** A file's use of a word is judged as if it were this many terms longer, so that one use in a stub means little. */
const SMOOTHING_TERMS = 1500;

export function matchFiles(corpus: Corpus, query: Query): Matching {
  const { files } = corpus;
  const { roles: own } = columnsOf(files);
  const roles =
    query.wanted.size > 0 ? own.map((role) => (query.wanted.has(role) ? 'source' : role)) : [...own];
  for (const [file, { isAskedFor }] of query.mentions)
    if (isAskedFor) roles[placesOf(files).get(file)!] = 'source';
  const zeros = () => new Float64Array(files.length);
  const scores = {
    text: zeros(),
    names: zeros(),
    title: zeros(),
    stem: zeros(),
    folders: zeros(),
    titleFolders: zeros(),
    defines: zeros(),
  };
  const postings = findPostings(
    listsOf.terms(files),
    query.terms.map(({ hash }) => hash),
  );
  const statistics = statisticsOf(corpus, roles, postings);
  const result = { corpus, query, postings, rarities: statistics.rarities, roles, scores };
  scoreText(result, statistics);
  scorePaths(result);
  scoreDefinitions(result);
  return result;
}

export function matchAt({ corpus, query, roles, scores }: Matching, index: number): Match {
  const file = corpus.files[index]!;
  return {
    file,
    index,
    role: roles[index]!,
    text: scores.text[index]!,
    names: scores.names[index]!,
    title: scores.title[index]!,
    stem: scores.stem[index]!,
    folders: scores.folders[index]!,
    titleFolders: scores.titleFolders[index]!,
    defines: scores.defines[index]!,
    mention: query.mentions.get(file),
  };
}

/** The places in the corpus of the files that `holds` is true of. */
export function placesWhere({ roles }: Matching, holds: (index: number) => boolean): number[] {
  const places: number[] = [];
  for (let index = 0; index < roles.length; index++) if (holds(index)) places.push(index);
  return places;
}

function statisticsOf(
  { files }: Corpus,
  roles: Role[],
  { starts, wanted, positions, frequencies }: Postings,
) {
  const columns = columnsOf(files);
  const [counts, inNames] = [new Uint16Array(wanted.length), new Uint8Array(wanted.length)];
  const uses = new Float64Array(frequencies.length);
  const holding = new Float64Array(frequencies.length);
  const naming = new Float64Array(frequencies.length);
  const source = { files: 0, terms: 0, names: 0 };
  let allTerms = 0;
  for (let index = 0; index < files.length; index++) {
    const isSource = roles[index] === 'source';
    allTerms += columns.lengths[index]!;
    for (let at = starts[index]!; at < starts[index + 1]!; at++) {
      counts[at] = columns.counts[index]![positions[at]!]!;
      inNames[at] = columns.inNames[index]![positions[at]!]!;
      if (!isSource) continue;
      uses[wanted[at]!]! += counts[at]!;
      holding[wanted[at]!]!++;
      if (inNames[at]) naming[wanted[at]!]!++;
    }
    if (!isSource) continue;
    source.files++;
    source.terms += columns.lengths[index]!;
    source.names += columns.nameCounts[index]!;
  }
  return {
    /** For each posting. */
    counts,
    inNames,
    averageLength: allTerms / files.length,
    averageNames: source.names / source.files,
    // A term that comes in bursts tells more: a file that is about something says it again and again.
    rarities: Array.from(frequencies, (inAll, term) => {
      const burst = (uses[term]! + 4) / (holding[term]! + 2) / 4;
      return ((rarity(files.length, inAll) + rarity(source.files, holding[term]!)) / 2) * burst ** 0.25;
    }),
    nameRarities: naming.map((count) => rarity(source.files, count)),
    usualRates: uses.map((count) => (count + 5) / (source.terms + SMOOTHING_TERMS)),
  };
}

function scoreText(
  { corpus, query, postings: { starts, wanted }, scores }: Matching,
  statistics: ReturnType<typeof statisticsOf>,
): void {
  const { counts, inNames, rarities, nameRarities, usualRates } = statistics;
  const { lengths, nameCounts } = columnsOf(corpus.files);
  const alls = Float64Array.from(query.terms, ({ weights }) => weights.all);
  const titles = Float64Array.from(query.terms, ({ weights }) => weights.title);
  for (let index = 0; index < lengths.length; index++) {
    const textNorm = lengthNorm(lengths[index]!, statistics.averageLength);
    const nameNorm = lengthNorm(nameCounts[index]!, statistics.averageNames, 0.5);
    for (let at = starts[index]!; at < starts[index + 1]!; at++) {
      const term = wanted[at]!;
      const title = titles[term]!;
      scores.text[index]! += alls[term]! * rarities[term]! * saturation(counts[at]!, textNorm);
      if (inNames[at])
        scores.names[index]! +=
          (alls[term]! + title) * nameRarities[term]! * saturation(inNames[at]!, nameNorm);
      if (title > 0)
        scores.title[index]! +=
          title * Math.log1p(counts[at]! / (lengths[index]! + SMOOTHING_TERMS) / usualRates[term]!);
    }
  }
}

function scorePaths({ corpus: { files }, query, scores }: Matching): void {
  const { stemLengths } = columnsOf(files);
  const { starts, wanted, positions, frequencies } = findPostings(
    listsOf.pathTerms(files),
    query.terms.map(({ hash }) => hash),
  );
  const values = Array.from(frequencies, (holding) => rarity(files.length, holding));
  for (let index = 0; index < files.length; index++)
    for (let at = starts[index]!; at < starts[index + 1]!; at++) {
      const { all, title } = query.terms[wanted[at]!]!.weights;
      const value = values[wanted[at]!]!;
      if (positions[at]! < stemLengths[index]!)
        scores.stem[index]! += (all * value) / Math.sqrt(stemLengths[index]!);
      else {
        scores.folders[index]! += all * value;
        scores.titleFolders[index]! += title * value;
      }
    }
}

function scoreDefinitions({ corpus: { files }, query, roles, scores, rarities }: Matching): void {
  const { starts, wanted } = findPostings(listsOf.nameHashes(files), [...query.names.keys()]);
  /** Once for each name of each file, however often it is defined there. */
  const eachDefined = (visit: (index: number, name: number) => void) => {
    for (let index = 0; index < files.length; index++)
      for (let at = starts[index]!; at < starts[index + 1]!; at++)
        if (at === starts[index] || wanted[at] !== wanted[at - 1]) visit(index, wanted[at]!);
  };
  const definers = new Uint32Array(query.names.size);
  eachDefined((index, name) => (definers[name]! += Number(roles[index] === 'source')));

  const values = [...query.names.values()].map(({ word, weights }, name) => {
    const wholeName = query.termIndex.get(termsOfName(word).at(-1)!) ?? -1;
    return (
      ((weights.all + 2 * weights.title) * (1 + (rarities[wholeName] ?? 0))) /
      Math.max(1, definers[name]!) ** 0.75
    );
  });
  eachDefined((index, name) => (scores.defines[index]! += values[name]!));
}
