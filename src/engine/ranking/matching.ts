import { remembered } from '../base/collections';
import { HashIndex } from '../base/hash-index';
import { float64s, int32s } from '../base/scratch';
import { columnsOf, pathTermsOf, placesOf } from '../index/columns';
import type { Corpus, IndexedFile } from '../index/corpus';
import { countOf, inNamesOf } from '../index/inverted';
import { eachPostings, type Postings } from '../index/postings';
import { type Role, roleOf } from '../index/roles';
import type { Mention } from '../task/mentions';
import type { Query } from '../task/query';
import { termOfName, type TermWeights } from '../task/wording';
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
  /** How many files hold each of the query's terms. */
  frequencies: number[];
  /** Indexes into the query's names. */
  nameIndex: HashIndex;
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
  const roles = rolesFor(files, query);
  const zeros = () => float64s(files.length);
  const scores = {
    text: zeros(),
    names: zeros(),
    title: zeros(),
    stem: zeros(),
    folders: zeros(),
    titleFolders: zeros(),
    defines: zeros(),
  };
  const nameIndex = new HashIndex([...query.names.keys()]);
  const result: Matching = { corpus, query, nameIndex, frequencies: [], rarities: [], roles, scores };
  const sizes = sizesOf(files)(roles);
  const hashes = query.terms.map(({ hash }) => hash);
  for (const [term, postings] of eachPostings(files, 'terms', hashes)) {
    result.frequencies.push(postings.files.length);
    result.rarities.push(scoreTerm(query.terms[term]!.weights, postings, sizes, scores));
  }
  scorePaths(result);
  scoreDefinitions(result);
  return result;
}

/** Most queries change none, and then share what follows from the files' own. */
function rolesFor(files: IndexedFile[], { wanted, mentions }: Query): Role[] {
  const { roles: own } = columnsOf(files);
  const askedFor = [...mentions].flatMap(([file, { isAskedFor }]) =>
    isAskedFor && roleOf(file) !== 'source' ? placesOf(files).get(file)! : [],
  );
  if (wanted.size + askedFor.length === 0) return own;
  const roles = own.map((role) => (wanted.has(role) ? 'source' : role));
  for (const index of askedFor) roles[index] = 'source';
  return roles;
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

/** The symbols of a file's outline whose names the query spells out, in their order. */
export function spelledIn({ query, nameIndex }: Matching, { analysis: { nameHashes } }: IndexedFile) {
  return nameIndex
    .positionsIn(nameHashes)
    .map((symbol) => ({ symbol, name: query.names.get(nameHashes[symbol]!)! }));
}

/** What a term's uses are set against. It depends on which files count as source. */
function measure(files: IndexedFile[], roles: Role[]) {
  const { lengths, nameCounts } = columnsOf(files);
  const isSource = new Uint8Array(files.length);
  const source = { files: 0, terms: 0, names: 0 };
  let allTerms = 0;
  for (let index = 0; index < files.length; index++) {
    allTerms += lengths[index]!;
    if (roles[index] !== 'source') continue;
    isSource[index] = 1;
    source.files++;
    source.terms += lengths[index]!;
    source.names += nameCounts[index]!;
  }
  const [textNorms, nameNorms] = [new Float64Array(files.length), new Float64Array(files.length)];
  for (let index = 0; index < files.length; index++) {
    textNorms[index] = lengthNorm(lengths[index]!, allTerms / files.length);
    nameNorms[index] = lengthNorm(nameCounts[index]!, source.names / source.files, 0.5);
  }
  return { lengths, isSource, source, textNorms, nameNorms };
}

const sizesOf = remembered((files: IndexedFile[]) => remembered((roles: Role[]) => measure(files, roles)));

/** Adds one term to the scores of the files that hold it, and returns its rarity. */
function scoreTerm(
  { all, title }: TermWeights,
  { files, values }: Postings,
  { lengths, isSource, source, textNorms, nameNorms }: ReturnType<typeof measure>,
  { text, names, title: titles }: Matching['scores'],
): number {
  let uses = 0;
  let holding = 0;
  let naming = 0;
  for (let at = 0; at < files.length; at++) {
    const counted = isSource[files[at]!]!;
    uses += counted * countOf(values[at]!);
    holding += counted;
    naming += counted * Number(inNamesOf(values[at]!) > 0);
  }
  // A term that comes in bursts tells more: a file that is about something says it again and again.
  const burst = (uses + 4) / (holding + 2) / 4;
  const inText = ((rarity(lengths.length, files.length) + rarity(source.files, holding)) / 2) * burst ** 0.25;
  const inNames = rarity(source.files, naming);
  const usualRate = (uses + 5) / (source.terms + SMOOTHING_TERMS);
  for (let at = 0; at < files.length; at++) {
    const index = files[at]!;
    const count = countOf(values[at]!);
    const named = inNamesOf(values[at]!);
    text[index]! += all * inText * saturation(count, textNorms[index]);
    if (named > 0) names[index]! += (all + title) * inNames * saturation(named, nameNorms[index]);
    if (title > 0)
      titles[index]! += title * Math.log1p(count / (lengths[index]! + SMOOTHING_TERMS) / usualRate);
  }
  return inText;
}

function scorePaths({ corpus: { files }, query, scores }: Matching): void {
  const { hashes, owners, stemLengths } = pathTermsOf(files);
  const { stem, folders, titleFolders } = scores;
  query.termIndex.groupsIn(hashes).forEach((positions, term) => {
    const { all, title } = query.terms[term]!.weights;
    const value = rarity(files.length, positions.length);
    for (let i = 0; i < positions.length; i++) {
      const at = positions[i]!;
      const index = owners[at]!;
      if (stemLengths[at]! > 0) stem[index]! += (all * value) / Math.sqrt(stemLengths[at]!);
      else {
        folders[index]! += all * value;
        titleFolders[index]! += title * value;
      }
    }
  });
}

function scoreDefinitions({ corpus: { files }, query, roles, scores, rarities }: Matching): void {
  const names = [...query.names.values()];
  // A file counts once for a name, however often it defines it.
  const lastNameOf = int32s(files.length).fill(-1);
  for (const [name, postings] of eachPostings(files, 'nameHashes', [...query.names.keys()])) {
    const definers: number[] = [];
    let sources = 0;
    for (const index of postings.files) {
      if (lastNameOf[index] === name) continue;
      lastNameOf[index] = name;
      definers.push(index);
      if (roles[index] === 'source') sources++;
    }
    if (definers.length === 0) continue;
    const { word, weights } = names[name]!;
    const wholeName = termOfName(query, word);
    const value =
      ((weights.all + 2 * weights.title) * (1 + (wholeName < 0 ? 0 : rarities[wholeName]!))) /
      Math.max(1, sources) ** 0.75;
    for (const index of definers) scores.defines[index]! += value;
  }
}
