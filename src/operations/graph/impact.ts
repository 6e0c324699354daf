import * as z from 'zod';
import { PithError } from '../../engine/base/errors';
import { startAt, startsOfChanges, startsOfSymbol } from '../../engine/graph/change-starts';
import { findSymbol, referenceTo } from '../../engine/graph/find-symbol';
import { chainOf, type Reach, reachOf } from '../../engine/graph/impact';
import { importGraphOf } from '../../engine/graph/import-graph';
import { isTestFile, testsNamedAfter } from '../../engine/graph/tests';
import { changesIn } from '../../engine/index/changes';
import type { Corpus } from '../../engine/index/corpus';
import { findTarget, requireTarget } from '../../engine/index/targets';
import { languageOf } from '../../engine/languages/registry';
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
      const graph = await importGraphOf(corpus);
      const { changed, starts, homes } = await changeOf(corpus, workspace, target, since);
      const reached = reachOf(graph, starts);
      const near = new Map(reached.flatMap((it) => (it.depth <= depth ? [[it.file, it] as const] : [])));
      for (const from of homes)
        for (const file of testsNamedAfter(corpus, from.file))
          if (!near.has(file)) near.set(file, { file, from, depth: 1, isByName: true });

      const isTest = ({ file }: Reach) => isTestFile(graph, file);
      const shown = [...near.values()].sort((a, b) => a.depth - b.depth);
      const far = reached.filter(({ file }) => !near.has(file));
      return {
        changed,
        depth,
        files: shown.filter((it) => !isTest(it) && (it.from ?? it.line)).map(describe),
        tests: shown.filter(isTest).map(describe),
        beyond: { files: far.filter((it) => !isTest(it)).length, tests: far.filter(isTest).length },
        warnings: workspace.warnings,
      };
    }),

  text({ changed, depth, files, tests, beyond }) {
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
    return toText(lines, [...files, ...tests]);
  },
  notes: ({ warnings }) => warnings,
});

async function changeOf(corpus: Corpus, workspace: Workspace, target?: string, since?: string) {
  if (target === undefined) {
    const changes = await changesIn(corpus, workspace, since);
    const starts = startsOfChanges(corpus, await importGraphOf(corpus), changes);
    return {
      changed: changes.map(({ path }) => path),
      starts,
      homes: starts.filter(({ depth }) => depth === 0),
    };
  }
  if (since !== undefined)
    throw new PithError(
      'invalid-input',
      'A target and a git ref each say what has changed. Give only one of them.',
    );
  if (isPath(corpus, workspace, target)) {
    const { files } = requireTarget(corpus, workspace.roots, target);
    const starts = files.map(startAt);
    return { changed: files.map(({ path }) => path), starts, homes: starts };
  }
  const overloads = await findSymbol(corpus, workspace.roots, target);
  const starts = await startsOfSymbol(corpus, overloads);
  return { changed: [referenceTo(overloads[0]!)], starts, homes: [startAt(overloads[0]!.file)] };
}

/** What only looks like a path counts too, so that the error names the nearest paths and not symbols. */
function isPath(corpus: Corpus, { roots }: Workspace, target: string): boolean {
  if (/:\d+$/.test(target)) return false;
  if (findTarget(corpus, roots, target).files.length > 0) return true;
  const hasExtension = /^[a-z][^.]*\.\w{1,4}$/.test(target) && languageOf(target).category === 'code';
  return !target.includes('#') && (target.includes('/') || hasExtension);
}

function describe(reach: Reach): ReachedFile {
  const { file, line, depth, isByName } = reach;
  return { path: file.path, line, depth, chain: chainOf(reach).map((step) => step.file.path), isByName };
}
