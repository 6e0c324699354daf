/** What an editor's panel asks, beyond the operations that every front end has. */
import { join } from 'node:path';
import { PithError } from '../engine/base/errors';
import { readUserSettings } from '../engine/files/config/config';
import { listBranches } from '../engine/files/git/refs';
import { findTarget, toWorkspacePath } from '../engine/index/targets';
import { type Completion, completionsFor } from '../engine/lookup/completions';
import { filterFiles, listFolder, type Listing } from '../engine/lookup/folder-listing';
import { isNotePath } from '../engine/memory/notes/notes';
import { findModel, listModels, type Model, toModelTokens } from '../engine/models/models';
import { buildPrompt } from '../engine/prompt/build';
import { listFormats } from '../engine/prompt/render/templates';
import type { PromptRequest } from '../engine/prompt/request';
import type { ModelPick, PromptResult } from '../engine/prompt/result';
import { termsOfUse } from '../engine/semantic/settings';
import { readRecipes } from '../engine/task/kind';
import type { EditorState } from '../engine/task/steering';
import type { Workspace } from '../engine/workspace';
import { DEFAULT_BUDGET, DEFAULT_FORMAT, DEFAULT_MODEL } from './defaults';
import { parseInput, runOperation } from './operation';
import { promptInput } from './prompt/input';

export { listDrafts, removeDraft, type SavedDraft, saveDraft, type Shelf } from '../engine/memory/drafts';
export { recordPrompt } from './savings/record';
export type { EditorState };

/** The input of the `prompt` operation, with the picks that the user's model has made for it. */
export interface EditorRequest {
  model?: string;
  models?: unknown;
  picks?: ModelPick[];
}

export async function requestOf(request: EditorRequest): Promise<PromptRequest> {
  const model = request.model ?? firstChoice(await chosenModels(request.models));
  return { ...parseInput(promptInput, { ...request, model }), picks: request.picks };
}

export async function promptInEditor(
  workspace: Workspace,
  request: EditorRequest,
  editor: EditorState,
): Promise<PromptResult> {
  return buildPrompt(workspace, await requestOf(request), editor);
}

function firstChoice(models: Model[]): string {
  return models.some(({ id }) => id === DEFAULT_MODEL) ? DEFAULT_MODEL : models[0]!.id;
}

/** What there is to choose from. `models` is the editor's own setting, as the user typed it. */
export async function listChoices(workspace: Workspace, models: unknown) {
  const [listed, formats, branches] = await Promise.all([
    chosenModels(models),
    listFormats(workspace.roots),
    workspace.git ? listBranches(workspace.git, workspace.roots[0]!.folder) : [],
  ]);
  return {
    models: listed,
    formats,
    branches,
    intents: [...(await readRecipes(workspace.roots).catch(() => readRecipes([]))).keys()],
    semanticTerms: termsOfUse((await readUserSettings().catch(() => undefined))?.semantic),
    defaults: { model: firstChoice(listed), budget: DEFAULT_BUDGET, format: DEFAULT_FORMAT },
  };
}

async function chosenModels(setting: unknown) {
  try {
    return listModels(parseInput(promptInput.shape.models, setting) ?? (await readUserSettings()).models);
  } catch (error) {
    // The prompt's own error tells the user what is wrong with them.
    if (error instanceof PithError) return listModels();
    throw error;
  }
}

export function complete(workspace: Workspace, typed: string): Promise<Completion[]> {
  return workspace.query((corpus) => completionsFor(corpus, typed));
}

/** A folder's entries, or the files that fit a filter, in the tokens of the panel's model. */
export async function listFiles(
  workspace: Workspace,
  wanted: { folder: string } | { filter: string },
  draft: { model?: string; models?: unknown },
): Promise<Listing> {
  const model = modelNamed(draft.model, await chosenModels(draft.models));
  const { entries, more } = await workspace.query((corpus) =>
    'filter' in wanted ? filterFiles(corpus, wanted.filter) : listFolder(corpus, wanted.folder),
  );
  for (const entry of entries) {
    entry.tokens = toModelTokens(model, entry.tokens);
    entry.exact &&= model.exact;
  }
  return { entries, more };
}

function modelNamed(name: string | undefined, listed: Model[]): Model {
  const wanted = name ?? firstChoice(listed);
  try {
    return listed.find(({ id }) => id === wanted) ?? findModel(wanted);
  } catch (error) {
    // The prompt's own error names an unknown model.
    if (error instanceof PithError) return listed[0]!;
    throw error;
  }
}

export function pathInWorkspace(workspace: Workspace, absolutePath: string): string {
  return toWorkspacePath(workspace.roots, absolutePath) || '.';
}

/** Undefined for a file that is not indexed. */
export function indexedPathOf(workspace: Workspace, absolutePath: string): Promise<string | undefined> {
  return workspace.query((corpus) => {
    const { files, isOneFile } = findTarget(corpus, workspace.roots, absolutePath);
    return isOneFile ? files[0]?.path : undefined;
  });
}

export async function neighboursOf(workspace: Workspace, path: string) {
  const { explain } = await import('./graph/explain');
  const { imports, importers } = await runOperation(explain, workspace, { path });
  return { imports, importers };
}

export async function routeOf(workspace: Workspace, task: string, intent?: string) {
  const { route } = await import('./route');
  const { tier = '', reason = '', tiers } = await runOperation(route, workspace, { task, intent });
  return { tier, reason, tiers };
}

/** A note is read even where git ignores it, and so may not be in the index. */
export function absolutePathOf(workspace: Workspace, path: string): string | undefined {
  const root = workspace.roots.find(({ prefix }) => path.startsWith(`${prefix}.pith/`));
  const isNote = root && isNotePath(path) && !path.split(/[/\\]/).includes('..');
  return isNote ? join(root.givenFolder, path.slice(root.prefix.length)) : workspace.absolutePath(path);
}
