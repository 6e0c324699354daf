import { PithError } from '../base/errors';
import type { Root } from '../files/roots';
import { findSymbol } from '../graph/find-symbol';
import type { Corpus, Excerpt } from '../index/corpus';
import { layoutOf } from '../index/layout';
import { findTarget, requireTarget } from '../index/targets';
import { languageOf } from '../languages/registry';

type NamedExcerpt = Excerpt & { symbol?: string };

/** What a file, `path:10-40`, a symbol or a heading stands for. A symbol has several excerpts if it is overloaded. */
export async function findExcerpts(corpus: Corpus, roots: Root[], typed: string): Promise<NamedExcerpt[]> {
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
    const isUnknown = error instanceof PithError && error.code === 'not-found';
    if (!isUnknown || (target.files.length === 0 && !looksLikePath(typed))) throw error;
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
