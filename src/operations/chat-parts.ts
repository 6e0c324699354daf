/** A prompt for an editor's chat, which takes a short text and reads attached lines by itself. */
import { pathIndexOf } from '../engine/index/path-index';
import { sourceTextOf } from '../engine/index/source-text';
import type { PromptResult } from '../engine/prompt/result';
import type { Workspace } from '../engine/workspace';
import { type EditorRequest, type EditorState, promptInEditor } from './editor';

export interface ChatParts {
  /** The task, and then all that is not attached. */
  text: string;
  /** Without `lines`, the whole file. */
  attachments: { absolutePath: string; lines?: [number, number] }[];
}

/** A part in the Markdown format, whose fence is longer than any run of backticks in it. */
const PART = /## [^\n]*\n\n(`{3,})[^\n]*\n(?:[^\n]*\n)*?\1\n\n/gy;
const CODE_HEADING = '# Code\n\n';
const TASK_HEADING = '# Task\n\n';

/** `unsaved` holds absolute paths. The chat might read those files from the disk, so they go as text. */
export async function chatPartsOf(
  workspace: Workspace,
  request: EditorRequest & { format?: string },
  editor: EditorState,
  unsaved: string[],
): Promise<ChatParts> {
  const inMarkdown = { ...request, format: 'markdown' };
  const { prompt, files } = await promptInEditor(workspace, inMarkdown, editor);
  const shown = files.filter(({ detail }) => detail !== 'path');
  if (shown.length === 0) return { text: prompt, attachments: [] };

  const body = prompt.slice(CODE_HEADING.length);
  const parts = body.match(PART) ?? [];
  const end = body.slice(parts.join('').length);
  const taskStart = end.search(/(?<=^|\n)# Task\n\n/);
  const attached = await Promise.all(shown.map((file) => attachmentsOf(workspace, file, unsaved)));
  const rest = parts.filter((_, at) => !attached[at]?.length).join('') + end.slice(0, taskStart);
  return {
    text: [end.slice(taskStart + TASK_HEADING.length), rest.trimEnd()].filter(Boolean).join('\n\n'),
    attachments: attached.flat(),
  };
}

/** None for signatures, or for a file with a secret or a fold anywhere in it, since a chat may read around a range. */
async function attachmentsOf(
  workspace: Workspace,
  { path, detail, lines }: PromptResult['files'][number],
  unsaved: string[],
): Promise<ChatParts['attachments']> {
  const absolutePath = workspace.absolutePath(path);
  const source = await workspace.query(async (corpus) => {
    const file = pathIndexOf(corpus).byPath.get(path);
    return file && sourceTextOf(corpus, file);
  });
  const isAsShown = source?.redactions.length === 0 && !source.unfolded;
  if (absolutePath === undefined || unsaved.includes(absolutePath) || !isAsShown) return [];
  return detail === 'full' ? [{ absolutePath }] : lines.map((range) => ({ absolutePath, lines: range }));
}
