/** Pith's entries in a client's file of hooks. */
import { type Entry, isTable } from './config-format';
import { isPithHook } from './hook-command';
import { addItem, json, type JsonPath, put, removeAt } from './json-config';

export interface HookFile {
  /** From the project's folder. */
  file: string;
  /** Those at which the client takes context from a hook. */
  events: string[];
  /** An item of an event's list. */
  itemOf: (command: string) => Entry;
  /** What the client wants in the file beside `hooks`. */
  fields?: Entry;
}

/** A backstop: `pith hook` gives up sooner. */
const TIMEOUT_SECONDS = 10;
const EVENTS = ['SessionStart', 'UserPromptSubmit'];

const handler = (command: string, timeout = TIMEOUT_SECONDS) => ({ type: 'command', command, timeout });
const group = (command: string) => ({ hooks: [handler(command)] });

/** By client. Windsurf's hooks cannot add context, and Claude Desktop has none. */
export const HOOK_FILES: Record<string, HookFile | undefined> = {
  vscode: { file: '.github/hooks/pith.json', events: EVENTS, itemOf: handler },
  'claude-code': { file: '.claude/settings.local.json', events: EVENTS, itemOf: group },
  cursor: {
    file: '.cursor/hooks.json',
    events: ['sessionStart'],
    itemOf: (command) => ({ command, timeout: TIMEOUT_SECONDS }),
    fields: { version: 1 },
  },
  codex: { file: '.codex/hooks.json', events: EVENTS, itemOf: group },
  gemini: {
    file: '.gemini/settings.json',
    events: ['SessionStart', 'BeforeAgent'],
    itemOf: (command) => ({ hooks: [{ name: 'pith', ...handler(command, 1000 * TIMEOUT_SECONDS) }] }),
  },
};

export function withHooks(text: string, { events, itemOf, fields = {} }: HookFile, command: string): string {
  let edited = text;
  for (const [name, value] of Object.entries(fields))
    if (!(name in configOf(edited))) edited = put(edited, [name], value);
  for (const event of events) {
    const [found] = pithHooksIn(edited, event);
    if (!found) edited = addItem(edited, ['hooks', event], itemOf(command));
    else if (found.command !== command) edited = put(edited, [...found.path, 'command'], command);
    if (pithHooksIn(edited, event)[0]?.command !== command)
      throw new Error(`it has "hooks" or "${event}" twice`);
  }
  return edited;
}

export function withoutHooks(text: string, { events, fields = {} }: HookFile): string {
  let edited = text;
  for (const event of events) {
    for (const { path } of pithHooksIn(edited, event).reverse())
      edited = removeAt(edited, emptiedBy(edited, path));
    if (pithHooksIn(edited, event).length > 0) throw new Error(`it has "hooks" or "${event}" twice`);
  }
  return edited !== text && edited.replace(/\s/g, '') === JSON.stringify(fields) ? '' : edited;
}

export const hasHooks = (text: string, { events }: HookFile) =>
  events.some((event) => pithHooksIn(text, event).length > 0);

/** The hook, or the outermost of its group, its event and `hooks` that holds nothing else. */
function emptiedBy(text: string, path: JsonPath): JsonPath {
  const parentPath = path.slice(0, -1);
  if (parentPath.length === 0) return path;
  const parent = parentPath.reduce<unknown>((value, key) => (value as Entry)[key], configOf(text));
  const isGroup = parentPath.length === 3;
  return isGroup || Object.keys(parent as Entry).length === 1 ? emptiedBy(text, parentPath) : path;
}

function pithHooksIn(text: string, event: string): { path: JsonPath; command: unknown }[] {
  const { hooks = {} } = configOf(text);
  if (!isTable(hooks)) throw new Error('"hooks" is not an object');
  const { [event]: items = [] } = hooks;
  if (!Array.isArray(items)) throw new Error(`"${event}" is not a list`);
  const among = (list: unknown[], path: JsonPath): ReturnType<typeof pithHooksIn> =>
    list.flatMap((item, index) => {
      if (!isTable(item)) return [];
      if (Array.isArray(item.hooks)) return among(item.hooks, [...path, index, 'hooks']);
      return isPithHook(item.command) ? { path: [...path, index], command: item.command } : [];
    });
  return among(items, ['hooks', event]);
}

function configOf(text: string): Entry {
  const config = json.parse(text) ?? {};
  if (!isTable(config)) throw new Error('it does not hold an object');
  return config;
}
