import type { Corpus, IndexedFile } from '../index/corpus';
import { pathFactsOf } from '../index/path-index';
import { findPostings, type Postings } from '../index/postings';
import { type Role, roleOf } from '../index/roles';
import type { Mention } from '../task/mentions';
import type { Query } from '../task/query';
import { termsOfName } from '../text/terms';
import { lengthNorm, rarity, saturation } from './bm25';

/** How one file meets the query, from what is known of every file. */
export interface Match {
  file: IndexedFile;
  /** Its place in the corpus. */
  index: number;
  /** `source` too for a file that the task asks for, by kind or by name. */
  role: Role;
  /** BM25 of the whole task over its text, and over the names that it defines. */
  text: number;
  names: number;
  /** How much more often it uses the words of the task's first line than source files do. */
  title: number;
  /** The rarity of the task's words in its name and in its folders. */
  stem: number;
  folders: number;
  titleFolders: number;
  /** Words of the task that it defines letter for letter, weighed by how few other files do. */
  defines: number;
  mention: Mention | undefined;
}

/** How every file meets a query. */
export interface Matching {
  corpus: Corpus;
  query: Query;
  postings: Postings;
  /** How much each of the query's terms tells. */
  rarities: number[];
  /** One for each file of the corpus. */
  matches: Match[];
}

/** A file's use of a word is judged as if it were this many terms longer, so that one use in a stub means little. */
const SMOOTHING_TERMS = 1500;

export function matchFiles(corpus: Corpus, query: Query): Matching {
  const { wanted, mentions } = query;
  const matches = corpus.files.map((file, index): Match => {
    const mention = mentions.get(file);
    const role = wanted.has(roleOf(file)) || mention?.isAskedFor ? 'source' : roleOf(file);
    return {
      file,
      index,
      role,
      text: 0,
      names: 0,
      title: 0,
      stem: 0,
      folders: 0,
      titleFolders: 0,
      defines: 0,
      mention,
    };
  });
  const postings = findPostings(
    corpus.files.map(({ analysis }) => analysis.terms),
    query.terms.map(({ hash }) => hash),
  );
  const statistics = statisticsOf(matches, postings);
  const result = { corpus, query, postings, rarities: statistics.rarities, matches };
  scoreText(result, statistics);
  scorePaths(result);
  scoreDefinitions(result);
  return result;
}

function statisticsOf(matches: Match[], { starts, wanted, positions, frequencies }: Postings) {
  const uses = new Float64Array(frequencies.length);
  const holding = new Float64Array(frequencies.length);
  const naming = new Float64Array(frequencies.length);
  const source = { files: 0, terms: 0, names: 0 };
  let allTerms = 0;
  for (const { file, index, role } of matches) {
    const { counts, inNames, stream, nameHashes } = file.analysis;
    allTerms += stream.length;
    if (role !== 'source') continue;
    source.files++;
    source.terms += stream.length;
    source.names += nameHashes.length;
    for (let at = starts[index]!; at < starts[index + 1]!; at++) {
      uses[wanted[at]!]! += counts[positions[at]!]!;
      holding[wanted[at]!]!++;
      if (inNames[positions[at]!]) naming[wanted[at]!]!++;
    }
  }
  return {
    averageLength: allTerms / matches.length,
    averageNames: source.names / source.files,
    // A term that comes in bursts tells more: a file that is about something says it again and again.
    rarities: Array.from(frequencies, (inAll, term) => {
      const burst = (uses[term]! + 4) / (holding[term]! + 2) / 4;
      return ((rarity(matches.length, inAll) + rarity(source.files, holding[term]!)) / 2) * burst ** 0.25;
    }),
    nameRarities: naming.map((count) => rarity(source.files, count)),
    usualRates: uses.map((count) => (count + 5) / (source.terms + SMOOTHING_TERMS)),
  };
}

function scoreText(
  { query, postings: { starts, wanted, positions }, matches }: Matching,
  statistics: ReturnType<typeof statisticsOf>,
): void {
  const { rarities, nameRarities, usualRates } = statistics;
  for (const match of matches) {
    const { counts, inNames, stream, nameHashes } = match.file.analysis;
    const textNorm = lengthNorm(stream.length, statistics.averageLength);
    const nameNorm = lengthNorm(nameHashes.length, statistics.averageNames, 0.5);
    for (let at = starts[match.index]!; at < starts[match.index + 1]!; at++) {
      const term = wanted[at]!;
      const { all, title } = query.terms[term]!.weights;
      const count = counts[positions[at]!]!;
      match.text += all * rarities[term]! * saturation(count, textNorm);
      match.names += (all + title) * nameRarities[term]! * saturation(inNames[positions[at]!]!, nameNorm);
      if (title > 0)
        match.title += title * Math.log1p(count / (stream.length + SMOOTHING_TERMS) / usualRates[term]!);
    }
  }
}

function scorePaths({ query, matches }: Matching): void {
  const facts = matches.map(({ file }) => pathFactsOf(file));
  const { starts, wanted, positions, frequencies } = findPostings(
    facts.map(({ terms }) => terms),
    query.terms.map(({ hash }) => hash),
  );
  for (const match of matches) {
    const { stemTerms } = facts[match.index]!;
    for (let at = starts[match.index]!; at < starts[match.index + 1]!; at++) {
      const { all, title } = query.terms[wanted[at]!]!.weights;
      const value = rarity(matches.length, frequencies[wanted[at]!]!);
      if (positions[at]! < stemTerms.length) match.stem += (all * value) / Math.sqrt(stemTerms.length);
      else {
        match.folders += all * value;
        match.titleFolders += title * value;
      }
    }
  }
}

function scoreDefinitions({ query, matches, rarities }: Matching): void {
  const { starts, wanted } = findPostings(
    matches.map(({ file }) => file.analysis.nameHashes),
    [...query.names.keys()],
  );
  const defining = matches
    .filter(({ index }) => starts[index + 1]! > starts[index]!)
    .map((match) => ({
      match,
      defined: new Set(wanted.subarray(starts[match.index], starts[match.index + 1])),
    }));
  const definers = new Uint32Array(query.names.size);
  for (const { match, defined } of defining)
    if (match.role === 'source') for (const name of defined) definers[name]!++;

  const values = [...query.names.values()].map(({ word, weights }, name) => {
    const wholeName = query.termIndex.get(termsOfName(word).at(-1)!) ?? -1;
    return (
      ((weights.all + 2 * weights.title) * (1 + (rarities[wholeName] ?? 0))) /
      Math.max(1, definers[name]!) ** 0.75
    );
  });
  for (const { match, defined } of defining) for (const name of defined) match.defines += values[name]!;
}
