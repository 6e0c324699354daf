import type { Corpus, IndexedFile } from '../index/corpus';
import { mentionCount } from '../index/holders';
import { roleOf } from '../index/roles';
import { shownName } from '../index/shown-symbols';
import { dialectOf } from '../languages/dialects';
import { ALL } from '../languages/imports/dialect';
import type { SourceFile } from '../languages/language';
import type { SymbolKind } from '../languages/symbols';
import { topLevelSymbols } from './definitions';
import { entryPointsOf } from './entry-points';
import { type ImportGraph, importGraphOf } from './import-graph';
import { exportedAs, spellingsOf } from './spellings';

/** Next.js, SvelteKit and the like load these by name. */
const FRAMEWORK_FILE = /(?:^|\/)(?:(?:pages|routes|app)\/|(?:middleware|extension)\.\w+$)/;

interface UnusedExport {
  file: IndexedFile;
  name: string;
  kind: SymbolKind;
  line: number;
}

/**
 * The top-level symbols of source files that no other file uses, tests included. When in doubt, a symbol counts as
 * used: if a package's entry point gives it out, or if a framework may find it by a decorator or by its file's name.
 */
export async function unusedExports(corpus: Corpus): Promise<UnusedExport[]> {
  const graph = await importGraphOf(corpus);
  const entryPoints = await entryPointsOf(corpus);
  const unused: UnusedExport[] = [];
  for (const file of corpus.files) {
    const dialect = dialectOf(file);
    if (!dialect || dialect.isGlobal || roleOf(file) !== 'source' || entryPoints.has(file)) continue;
    const seen = new Set<string>();
    let lines: string[] | undefined;
    for (const { name, kind, line, isNested } of topLevelSymbols(file)) {
      if (kind === 'method' || kind === 'module' || seen.has(name)) continue;
      seen.add(name);
      if (isNested && !graph.factsOf(file)?.namespaces) continue;
      if (!isExported(graph, file, name) || isUsed(graph, entryPoints, file, name)) continue;
      lines ??= (await corpus.read(file))?.split('\n') ?? [];
      if (mayBeReported(file, lines[line - 1] ?? '', lines[line - 2] ?? ''))
        unused.push({ file, name: await shownName(name), kind, line });
    }
  }
  return unused;
}

function isExported(graph: ImportGraph, file: IndexedFile, name: string): boolean {
  if (graph.factsOf(file)?.exports) {
    const names = exportedAs(graph, file, name);
    const isPage =
      graph.importersOf(file).length === 0 && (names.includes('default') || FRAMEWORK_FILE.test(file.path));
    return names.length > 0 && !isPage && !file.path.endsWith('.d.ts');
  }
  // These languages need no keyword to export, so a use in the file itself is reason enough for a name to be there.
  if (mentionCount(file, name) > 1 || /^(?:_|main$|Program$)/.test(name)) return false;
  return file.language.id !== 'go' || /^\p{Lu}/u.test(name);
}

function isUsed(
  graph: ImportGraph,
  entryPoints: Set<SourceFile>,
  origin: IndexedFile,
  name: string,
): boolean {
  for (const { file, text, binding, edge, isPassedOn } of spellingsOf(graph, origin, name)) {
    if (isPassedOn && entryPoints.has(file)) return true;
    const isOnlyPassedOn = edge.isReExport && graph.factsOf(file)?.exports !== undefined;
    if (isOnlyPassedOn || file === origin) continue;
    const isNamed = binding.name !== ALL && binding.local === text;
    if (isNamed || text.startsWith('.') || mentionCount(file, text.split('.').at(-1)!) > 0) return true;
  }
  return false;
}

function mayBeReported({ language }: IndexedFile, declaration: string, lineAbove: string): boolean {
  if (/^\s*[@[]/.test(lineAbove.slice(0, 100))) return false;
  // Extension methods are called without the name of their class.
  if (language.id === 'csharp') return !declaration.includes('static ');
  return language.id !== 'rust' || declaration.startsWith('pub');
}
