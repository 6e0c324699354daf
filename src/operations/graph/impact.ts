import * as z from 'zod';
import { PithError } from '../../engine/base/errors';
import { startsOfChanges } from '../../engine/graph/change-starts';
import { findSymbol, namesPath, referenceTo } from '../../engine/graph/find-symbol';
import { chainOf, type Reach, startAt } from '../../engine/graph/impact';
import { importGraphOf } from '../../engine/graph/import-graph';
import { reachedFromFiles, reachedFromSymbol } from '../../engine/graph/reached-by-change';
import { changesIn } from '../../engine/index/changes';
import type { Corpus } from '../../engine/index/corpus';
import { requireTarget } from '../../engine/index/targets';
import { formatCount } from '../../engine/text/numbers';
import type { Workspace } from '../../engine/workspace';
import { countInput } from '../inputs';
import { defineOperation } from '../operation';
import { mark, section, toText } from './text';

const DEFAULT_DEPTH = 2;
const MAX_DEPTH = 50;

interface ReachedFile {
  path: string;
  /** The line that depends on the file before it in the chain. */
  line?: number;
  depth: number;
  /** The paths from the change to this file. */
  chain: string[];
  isByName: boolean;
}

interface ImpactResult {
  /** Paths, or one `path#symbol`. */
  changed: string[];
  depth: number;
  files: ReachedFile[];
  tests: ReachedFile[];
  /** What a greater depth would add. */
  beyond: { files: number; tests: number };
  /** Not every caller was followed, so there may be more. */
  isCutShort?: boolean;
  warnings: string[];
}

export const impact = defineOperation({
  input: z.object({
    file: z
      .string()
      .trim()
      .min(1)
      .max(1000)
      .optional()
      .describe('File or symbol. Default: uncommitted changes'),
    depth: countInput(DEFAULT_DEPTH, MAX_DEPTH).describe('Steps to follow'),
    since: z.string().min(1).optional().describe('Git ref: start from changes since it'),
  }),

  run: (workspace, { file: target, depth, since }) =>
    workspace.query(async (corpus): Promise<ImpactResult> => {
      const { changed, files, tests, beyond, isWhole } = await reachedBy(
        corpus,
        workspace,
        depth,
        target,
        since,
      );
      return {
        changed,
        depth,
        files: files.map(describe),
        tests: tests.map(describe),
        beyond,
        ...(!isWhole && { isCutShort: true }),
        warnings: workspace.warnings,
      };
    }),

  text({ changed, depth, files, tests, beyond, isCutShort }) {
    if (changed.length === 0)
      return 'No files have changed. Name a file or a symbol, or a git ref to compare with.\n';
    // With one change, every chain starts at the same file.
    const line = (it: ReachedFile) => {
      const steps = it.chain.slice(changed.length === 1 ? 1 : 0, -1).reverse();
      return [`${it.path}${it.line ? `:${it.line}` : ''}${mark(it)}`, ...steps].join(' <- ');
    };
    const lines = [
      ...(changed.length === 1 ? [`Changed: ${changed[0]}`] : section('Changed', changed)),
      ...(files.length > 0 ? section('Reaches', files.map(line)) : ['It reaches no other file.']),
      ...(tests.length > 0 ? section('Tests to run', tests.map(line)) : ['No test was found for it.']),
    ];
    if (beyond.files + beyond.tests > 0)
      lines.push(
        `Beyond depth ${depth}: ${formatCount(beyond.files, 'more file')} and ${formatCount(beyond.tests, 'test')}.`,
      );
    if (isCutShort) lines.push('Not every caller was followed, so there may be more.');
    return toText(lines, [...files, ...tests]);
  },
  notes: ({ warnings }) => warnings,
});

async function reachedBy(
  corpus: Corpus,
  workspace: Workspace,
  depth: number,
  target?: string,
  since?: string,
) {
  if (target === undefined) {
    const changes = await changesIn(corpus, workspace, since);
    const starts = startsOfChanges(corpus, await importGraphOf(corpus), changes);
    const homes = starts.filter((it) => it.depth === 0);
    return {
      changed: changes.map(({ path }) => path),
      ...(await reachedFromFiles(corpus, starts, homes, depth)),
    };
  }
  if (since !== undefined)
    throw new PithError(
      'invalid-input',
      'A target and a git ref each say what has changed. Give only one of them.',
    );
  if (namesPath(corpus, workspace.roots, target)) {
    const { files } = requireTarget(corpus, workspace.roots, target);
    const starts = files.map(startAt);
    return {
      changed: files.map(({ path }) => path),
      ...(await reachedFromFiles(corpus, starts, starts, depth)),
    };
  }
  const overloads = await findSymbol(corpus, workspace.roots, target);
  return { changed: [referenceTo(overloads[0]!)], ...(await reachedFromSymbol(corpus, overloads, depth)) };
}

function describe(reach: Reach): ReachedFile {
  const { file, line, depth, isByName } = reach;
  return { path: file.path, line, depth, chain: chainOf(reach).map((step) => step.file.path), isByName };
}
