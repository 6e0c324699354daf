import { type ImportEdge, importGraphOf } from '../../../src/engine/graph/import-graph';
import { runOperation, type Workspace } from '../../../src/operations';
import { graphOperations } from '../../../src/operations/graph';
import { type Files, makeFolder } from '../../support/folders';
import { open } from '../../support/workspaces';

export const workspaceOf = (files: Files) => open(makeFolder(files));

export function edgesIn(workspace: Workspace): Promise<ImportEdge[]> {
  return workspace.query(async (corpus) => {
    const graph = await importGraphOf(corpus);
    return corpus.files.flatMap((file) => graph.importsOf(file));
  });
}

/** The paths that one file imports, each with `?` if only its name fits. */
export async function importsOf(path: string, files: Files): Promise<string[]> {
  const edges = (await edgesIn(workspaceOf(files))).filter(({ source }) => source.path === path);
  return edges.map(({ target, isByName }) => target.path + (isByName ? '?' : ''));
}

/** As `path:line kind`, with `?` if only the name fits. */
export async function usagesOf(symbol: string, files: Files): Promise<string[]> {
  const { usages } = await runOperation(graphOperations.usages, workspaceOf(files), { symbol });
  return usages.map(({ path, line, kind, isByName }) => `${path}:${line} ${kind}${isByName ? '?' : ''}`);
}

export const lines = (...all: string[]) => `${all.join('\n')}\n`;
