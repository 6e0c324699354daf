/** The engine's messages speak to someone at a terminal. An agent is told which tool to call. */
import { messageOf, type Operation, operations, PithError } from '../operations';
import type { Tool } from './tools';

export interface Call {
  name: string;
  given: Record<string, unknown>;
  offered: [name: string, tool: Tool][];
}

const SHELL_COMMAND = /(?:\b([Rr])un )?"((?:pith|git|tree-sitter|npm) [^"]*)"/g;
const SENTENCE_END = /(?<=[.?] )(?=["A-Z])/;
const COMMANDS: Record<string, Operation | undefined> = { ...operations, 'notes add': operations.addNote };

const PLAN_AGAIN = 'plan_patch plans a new edit.';
/** For what was not found, by the tool that looked for it. */
const WAYS_TO_FIND: Record<string, string | undefined> = {
  apply_edit: PLAN_AGAIN,
  undo_edit: PLAN_AGAIN,
  remove_note: 'search_notes lists the notes.',
};

/** `message`, with a tool in the place of each shell command. A sentence whose command has none is left out. */
export function withToolNames(message: string, { given, offered }: Call): string {
  const typed = Object.values(given).flat();
  const sentences = message.split(SENTENCE_END).map((sentence) => {
    let hasTools = true;
    const rewritten = sentence.replace(SHELL_COMMAND, (whole, run: string | undefined, command: string) => {
      if (!run && typed.includes(command)) return whole;
      const [name] = offered.find(([, tool]) => tool.operation === operationOf(command)) ?? [];
      hasTools &&= name !== undefined;
      return `${run ? (run === 'R' ? 'Call ' : 'call ') : ''}${name}`;
    });
    return hasTools ? rewritten.replace(/\((\w+), or --[\w-]+\)/, '($1)') : '';
  });
  return sentences.join('').trimEnd();
}

/** It always names a tool that the server offers. */
export function errorForAgent(error: unknown, call: Call): string {
  const original = messageOf(error);
  const message = withToolNames(original, call);
  const namesTool = (text: string) => call.offered.some(([name]) => text.includes(name));
  if (namesTool(message) && !namesTool(original)) return message;
  const step =
    stepsAfter(error, call.name).find(namesTool) ?? `When that is mended, call ${call.name} again.`;
  return `${message}${message.includes('\n') ? '\n' : /[.?]$/.test(message) ? ' ' : '. '}${step}`;
}

function operationOf(command: string): Operation | undefined {
  const [program, first = '', second] = command.split(' ');
  if (program !== 'pith' || command.includes(' --')) return undefined;
  return COMMANDS[`${first} ${second}`] ?? COMMANDS[first];
}

/** The best first. A smaller profile lacks some. */
function stepsAfter(error: unknown, name: string): string[] {
  const again = `Then call ${name} again.`;
  const health = 'get_health says what is wrong, and how to mend it.';
  if (!(error instanceof PithError)) return [health];
  switch (error.code) {
    case 'not-found':
      if (name === 'query_context') return [again];
      return [WAYS_TO_FIND[name] ?? 'query_context finds files and symbols by their words.'];
    case 'claimed':
      return ['list_claims shows who has what.'];
    case 'edit-refused':
      return [WAYS_TO_FIND[name] === PLAN_AGAIN ? PLAN_AGAIN : 'get_source shows the code as it is now.'];
    case 'no-git':
      return [`${name} may do without git: name a file, or leave out diff and since.`];
    default:
      return error.isWrongUsage ? [again] : [health];
  }
}
