import type * as vscode from 'vscode';

type Reference = Pick<vscode.ChatPromptReference, 'id' | 'range' | 'value'>;

/** Instruction and prompt files, such as AGENTS.md, which the chat view adds to every request. */
const INSTRUCTIONS = /^vscode\.(instructions|prompt)\./;
/** The open file, or the lines of it that are selected or in view. */
const FROM_EDITOR = /^vscode\.implicit\b/;

/** The files and lines of a chat request: those that the user chose, in their order, and those of the editor. */
export function attachmentsOf(references: readonly Reference[]): { chosen: string[]; open: string[] } {
  const code = references
    .filter(({ id }) => !INSTRUCTIONS.test(id))
    // Those that the text names come last one first.
    .sort((a, b) => (a.range?.[0] ?? Number.MAX_VALUE) - (b.range?.[0] ?? Number.MAX_VALUE));
  return {
    chosen: code.filter(({ id }) => !FROM_EDITOR.test(id)).flatMap(targetOf),
    open: code.filter(({ id }) => FROM_EDITOR.test(id)).flatMap(targetOf),
  };
}

function targetOf({ value }: Reference): string[] {
  if (isFile(value)) return [value.fsPath];
  return isInFile(value)
    ? [`${value.uri.fsPath}:${value.range.start.line + 1}-${value.range.end.line + 1}`]
    : [];
}

/** An untitled editor, an output channel or a web page has no path to pin. */
function isFile(value: unknown): value is vscode.Uri {
  return value instanceof Object && 'scheme' in value && value.scheme === 'file';
}

function isInFile(value: unknown): value is vscode.Location {
  return value instanceof Object && 'range' in value && 'uri' in value && isFile(value.uri);
}
