import { sum } from '../base/collections';
import { PithError } from '../base/errors';
import type { Root } from '../files/roots';
import { isSecretFile } from '../files/secret-files';
import { findSymbol } from '../graph/find-symbol';
import type { Corpus, IndexedFile } from '../index/corpus';
import { layoutOf } from '../index/layout';
import { roleOf } from '../index/roles';
import { findTarget, requireTarget } from '../index/targets';
import { languageOf } from '../languages/registry';
import { formatCount } from '../text/numbers';
import { clip, printable } from '../text/strings';
import { findExactText } from './exact-text';
import { functionAround, type NamedExcerpt } from './surroundings';

interface Place {
  file: IndexedFile;
  line: number;
}

export interface Reading {
  /** Several if a symbol is overloaded, or a text is in several places. */
  excerpts: NamedExcerpt[];
  /** For `path:line`, the function around it. */
  enclosing?: NamedExcerpt;
  /** For a text, where it stands. Those in source files come first. */
  places?: Place[];
}

/** A text that more functions hold says too little of which is meant. */
const MAX_HOLDERS = 4;
const MAX_PLACES = 12;
const LINES_BESIDE_TEXT = 2;

/** What a file, `path:10-40`, a symbol or a heading stands for. Failing those, the code that holds it as text. */
export async function findExcerpts(corpus: Corpus, roots: Root[], typed: string): Promise<Reading> {
  try {
    const excerpts = await excerptsNamed(corpus, roots, typed);
    const { file, lines, symbol } = excerpts[0]!;
    const isOneLine = symbol === undefined && /:\d+$/.test(typed) && lines[0] === lines[1];
    return { excerpts, enclosing: isOneLine ? await functionAround(corpus, file, lines[0]) : undefined };
  } catch (error) {
    if (!isNotFound(error) || isFileName(typed) || typed.trim() === '') throw error;
    return excerptsHolding(corpus, typed.trim(), error);
  }
}

const isNotFound = (error: unknown): error is PithError =>
  error instanceof PithError && error.code === 'not-found';

async function excerptsHolding(corpus: Corpus, text: string, notFound: PithError): Promise<Reading> {
  const found = await findExactText(corpus, text, MAX_PLACES);
  if (found.length === 0) throw notFound;
  const places = found.flatMap(({ file, hits }) => hits.map(({ line }) => ({ file, line })));
  // Tests and docs repeat a message, and are not the code behind it.
  const inSource = found.filter(({ file }) => roleOf(file) === 'source');
  const chosen = inSource.length > 0 ? inSource : found;
  const excerpts: NamedExcerpt[] = [];
  for (const { file, hits } of chosen)
    for (const { line } of hits)
      if (!excerpts.some((it) => it.file === file && it.lines[0] <= line && line <= it.lines[1]))
        excerpts.push((await functionAround(corpus, file, line)) ?? linesBeside({ file, line }));
  const count = sum(chosen, (it) => it.count);
  if (count <= MAX_PLACES && excerpts.length <= MAX_HOLDERS) return { excerpts, places };
  const list = places.map(({ file, line }) => `${printable(file.path)}:${line}`).join(' ');
  const lineCount = formatCount(
    sum(found, (it) => it.count),
    'line',
  );
  const many = `As text, "${clip(text, 40)}" is on ${lineCount}. Give more of it, or a place: ${list}`;
  throw new PithError('not-found', /\s/.test(text) ? many : `${notFound.message} ${many}`);
}

function linesBeside({ file, line }: Place): NamedExcerpt {
  const last = Math.min(file.analysis.lineKinds.length, line + LINES_BESIDE_TEXT);
  return { file, lines: [Math.max(1, line - LINES_BESIDE_TEXT), last] };
}

async function excerptsNamed(corpus: Corpus, roots: Root[], typed: string): Promise<NamedExcerpt[]> {
  const target = findTarget(corpus, roots, typed);
  if (target.isOneFile) {
    const file = requireTarget(corpus, roots, typed).files[0]!;
    return [{ file, lines: target.lines ?? [1, Math.max(1, file.analysis.lineKinds.length)] }];
  }
  const section = sectionAtAnchor(corpus, roots, typed);
  if (section) return [section];
  try {
    const definitions = await findSymbol(corpus, roots, typed);
    return definitions.map(({ file, symbol, qualifiedName }) => ({
      file,
      lines: symbol.lines,
      symbol: qualifiedName,
    }));
  } catch (error) {
    if (!isNotFound(error) || (target.files.length === 0 && !looksLikePath(typed))) throw error;
  }
  requireTarget(corpus, roots, typed);
  throw new PithError(
    'invalid-input',
    `"${typed}" is not one file. Name a file in it, or ask for its outline.`,
  );
}

/** As in a link: `README.md#getting-started`. */
function sectionAtAnchor(corpus: Corpus, roots: Root[], typed: string): NamedExcerpt | undefined {
  const [, path, anchor] = /^([^#]+)#(.+)$/.exec(typed) ?? [];
  if (!path) return undefined;
  const { files, isOneFile } = findTarget(corpus, roots, path);
  const [file] = files;
  if (!file || !isOneFile || file.language.category !== 'prose') return undefined;
  const section = layoutOf(file.analysis).symbols.find(({ name }) => slugOf(name) === slugOf(anchor!));
  return section && { file, lines: section.lines, symbol: section.name };
}

function slugOf(title: string): string {
  return title.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
}

function looksLikePath(typed: string): boolean {
  return (
    !typed.includes('#') &&
    (/[/\\]|^\.|:\d/.test(typed) || (typed.includes('.') && languageOf(typed).id !== 'text'))
  );
}

/** Who names a file that is not there wants to know that, and not who else names it. */
function isFileName(typed: string): boolean {
  const path = typed.replace(/:\d+(?:-\d+)?$|#.*/, '');
  return !/\s/.test(path) && (isSecretFile(path) || (path.includes('.') && languageOf(path).id !== 'text'));
}
