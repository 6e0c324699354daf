import { byPath } from '../../base/collections';
import { CONFIG_FILE, readConfig } from '../../files/config/config';
import type { LayerRule } from '../../files/config/config-schema';
import { globReadings } from '../../files/list/rule-readings';
import type { Root } from '../../files/roots';
import type { ImportGraph } from '../../graph/import-graph';
import type { Corpus, IndexedFile } from '../../index/corpus';
import { globMatcher } from '../../text/globs';

export interface Breach {
  path: string;
  line: number;
  /** The file that it should not import. */
  target: string;
  reason: string;
}

interface LayerCheck {
  rules: number;
  breaches: Breach[];
  warnings: string[];
}

/** Checks the imports of `files` against the rules of their own root. */
export async function checkLayers(
  corpus: Corpus,
  roots: Root[],
  graph: ImportGraph,
  files: IndexedFile[],
): Promise<LayerCheck> {
  const checks: Omit<LayerCheck, 'rules'>[] = [];
  for (const { folder, prefix } of roots) {
    const matcher = (globs: string[] = []) => {
      const fits = globMatcher(globReadings(globs, folder));
      return ({ path, localPath }: IndexedFile) => path.startsWith(prefix) && fits(localPath);
    };
    for (const rule of (await readConfig(folder)).layers ?? []) {
      const [isBound, isForbidden, isAllowed] = [
        matcher(rule.from),
        matcher(rule.forbid),
        matcher(rule.allow),
      ];
      // A guess by name may not fail a build.
      const edges = files
        .filter(isBound)
        .flatMap((file) => graph.importsOf(file))
        .filter(({ target, isByName }) => !isByName && isForbidden(target) && !isAllowed(target));
      checks.push({
        breaches: edges.map(({ source, line, target }) => ({
          path: source.path,
          line,
          target: target.path,
          reason: reasonOf(rule),
        })),
        // A misspelt glob would pass for ever.
        warnings: [...rule.from, ...rule.forbid]
          .filter((glob) => !corpus.files.some(matcher([glob])))
          .map(
            (glob) =>
              `"${glob}" in the layers of ${prefix}${CONFIG_FILE} matches no file, so it checks nothing. Correct or remove it.`,
          ),
      });
    }
  }
  return {
    rules: checks.length,
    breaches: checks.flatMap(({ breaches }) => breaches).sort((a, b) => byPath(a, b) || a.line - b.line),
    warnings: [...new Set(checks.flatMap(({ warnings }) => warnings))],
  };
}

function reasonOf({ from, forbid, reason }: LayerRule): string {
  return reason ?? `${from.join(', ')} may not import ${forbid.join(', ')}`;
}
