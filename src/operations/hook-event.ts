/** What an agent hands to its hook. */
import * as z from 'zod';

/** By each client's name for it. Cursor's are in lower case, and Gemini CLI's prompt is BeforeAgent. */
const MOMENTS = new Map([
  ['SessionStart', 'start'],
  ['sessionStart', 'start'],
  ['UserPromptSubmit', 'prompt'],
  ['BeforeAgent', 'prompt'],
]);

const hookInput = z.object({
  hook_event_name: z.string().nullish(),
  // Early versions of VS Code spell it so.
  hookEventName: z.string().nullish(),
  prompt: z.string().nullish(),
  cwd: z.string().nullish(),
  workspace_roots: z.array(z.string()).nullish(),
});

export interface HookEvent {
  name: string;
  /** Undefined at a start, and after compaction. */
  task?: string;
  /** Where the agent is. */
  folders: string[];
}

/** Undefined for an event to which Pith adds nothing. */
export function readHookEvent(json: string): HookEvent | undefined {
  const input = hookInput.parse(JSON.parse(json));
  const name = input.hook_event_name ?? input.hookEventName ?? '';
  const moment = MOMENTS.get(name);
  // Cursor gives a Windows folder as /c:/code.
  const roots = (input.workspace_roots ?? []).map((root) => root.replace(/^\/(?=[a-z]:)/i, ''));
  const folders = input.cwd ? [input.cwd] : roots;
  if (moment === 'start') return { name, folders };
  return moment && input.prompt?.trim() ? { name, task: input.prompt, folders } : undefined;
}
