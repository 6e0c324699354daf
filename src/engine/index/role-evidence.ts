/** What the first pass and the log can tell of whose code a file is. No file is read, so cold and warm agree. */
import { remembered } from '../base/collections';
import { folderOf, nameOf } from '../base/paths';
import { LineKind } from '../languages/symbols';
import { termsOfName } from '../text/terms';
import { type Analysis, importLinesOf, isMachineWritten, streamIn } from './analysis';
import type { Corpus, IndexedFile } from './corpus';
import { filesListing } from './holders';
import { symbolNamesOf } from './packed-symbols';

/** The last term is the whole name. */
const termOf = (name: string) => termsOfName(name).at(-1) ?? -1;
const termsOf = (words: string) => words.split(' ').map(termOf);
const stemOf = (path: string) => nameOf(path).replace(/(?<=.)\..*/, '');

const TESTING = termsOf(
  'assert expect pytest unittest vitest jest mocha junit xunit nunit gtest rspec busted',
);
const NOTICE = termsOf('copyright license licence spdx');
const TEST = termOf('test');
const BUNDLED = termOf('bundled');
const NOTICE_LINES = 15;
const SAMPLE = 40;
const LICENCE = /^(licen[cs]e|copying|unlicense|copyright)([._-][\w.-]*)?$/i;
const MANIFEST =
  /^(package\.json|bower\.json|composer\.json|autoload\.php|go\.mod|modules\.txt|Cargo\.toml|setup\.py|pyproject\.toml|vendor\.txt|pom\.xml|.+\.gemspec)$/;
const RELEASE = /[-@_]v?\d+\.\d+/;
const FOLDER_MODULE = /^(index|__init__|mod)$/;

export const isCode = ({ language }: IndexedFile) => language.category === 'code';
export const isLicence = (file: IndexedFile) => !isCode(file) && LICENCE.test(nameOf(file.path));
export const isManifest = ({ path }: IndexedFile) => MANIFEST.test(nameOf(path));

/** As a library is shipped: minified, or with its version in its name. */
export const isRelease = (file: IndexedFile, folder: string) =>
  RELEASE.test(file.path.slice(folder.length)) ||
  (/\.min\.\w+$/.test(file.path) && isMachineWritten(file.analysis));

/** Whether the folder's own description says that what is in it is bundled. */
export const saysBundled = ({ path, analysis }: IndexedFile, folder: string) =>
  /^(readme[^/]*|__init__\.py)$/i.test(path.slice(folder.length + 1)) && analysis.terms.includes(BUNDLED);

/** The share of the files that `holds` is true of, from an even sample. */
export function shareOf(files: IndexedFile[], holds: (file: IndexedFile) => boolean): number {
  const stride = Math.ceil(files.length / SAMPLE);
  const sample = files.filter((_, at) => at % stride === 0);
  return sample.filter(holds).length / Math.max(1, sample.length);
}

export function opensWithNotice({ analysis }: IndexedFile): boolean {
  const opening = streamIn(analysis, [1, Math.min(NOTICE_LINES, analysis.lineEnds.length)]);
  return opening.some((index) => NOTICE.includes(analysis.terms[index]!));
}

/** Whether it asserts or names a test runner, outside its comments. */
export const checksThings = remembered(({ analysis }: IndexedFile) => {
  const indexes = TESTING.map((term) => analysis.terms.indexOf(term)).filter((index) => index >= 0);
  const holdsOne = (kind: number, at: number) =>
    kind !== LineKind.comment && streamIn(analysis, [at + 1, at + 1]).some((it) => indexes.includes(it));
  return indexes.length > 0 && analysis.lineKinds.some(holdsOne);
});

export const definesTest = ({ analysis }: IndexedFile) => analysis.nameTerms.includes(TEST);

/** The terms of each of its import lines that holds `term`. */
const importsWith = (analysis: Analysis, term: number) =>
  importLinesOf(analysis)
    .map((line) => Array.from(line, (it) => analysis.terms[it]!))
    .filter((line) => line.includes(term));

/** The files that have `term` in an import line. */
type Importers = (term: number) => IndexedFile[];

export function importersAmong(files: IndexedFile[]): Importers {
  const known = new Map<number, IndexedFile[]>();
  const find = (term: number) => (term < 0 ? [] : filesListing(files, 'imported', [term]));
  return (term) => known.get(term) ?? known.set(term, find(term)).get(term)!;
}

/** Whether an import line names the folder, and something in it or the folder as a module. */
export function importsFolder(importersOf: Importers, folder: string, members: IndexedFile[]): boolean {
  const own = termOf(nameOf(folder));
  const names = new Set(members.map(({ path }) => stemOf(path.slice(folder.length + 1).split('/', 1)[0]!)));
  const inner = new Set([...names].map(termOf));
  const isInner = (term: number) => term !== own && inner.has(term);
  const isModule = [...names].some((name) => FOLDER_MODULE.test(name));
  return importersOf(own).some(
    (file) =>
      (isModule && file.path.startsWith(`${folderOf(folder)}/`)) ||
      (file.analysis.imported.some(isInner) && importsWith(file.analysis, own).flat().some(isInner)),
  );
}

/** Whether a file imports this one's name, and holds a name that it defines. */
export function importsFile(importersOf: Importers, { path, analysis, language }: IndexedFile): boolean {
  const importers = importersOf(termOf(stemOf(path)));
  if (importers.length === 0) return false;
  const defined = symbolNamesOf(analysis)
    .map(termOf)
    .filter((term) => term !== TEST);
  const usesOne = (file: IndexedFile) =>
    file.language.syntax === language.syntax && defined.some((term) => file.analysis.terms.includes(term));
  return importers.some(usesOne);
}

/** How many commits changed one of `some` together with one of `others`. */
export function commitsOfBoth(logs: Corpus['logs'], some: Set<string>, others: Set<string>): number {
  let count = 0;
  for (const { prefix, log } of logs) {
    const sides = log.paths.map((path) => (some.has(prefix + path) ? 1 : others.has(prefix + path) ? 2 : 0));
    let at = 0;
    for (const end of log.touchedEnds) {
      let touched = 0;
      for (; at < end; at++) touched |= sides[log.touched[at]!]!;
      if (touched === 3) count++;
    }
  }
  return count;
}
