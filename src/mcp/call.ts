import type { CallToolResult, ServerContext } from '@modelcontextprotocol/server';
import {
  type FindResult,
  messageOf,
  operations,
  PithError,
  runOperation,
  type Workspace,
} from '../operations';
import { describeMenu } from '../operations/menu';
import { parseInput } from '../operations/operation';
import { describeConfidence } from '../operations/prompt/confidence';
import { promptWithin } from '../operations/prompt/fit';
import { joinNotes, PAGE_CHARACTERS, pageOf } from './pages';
import type { Tool } from './tools';

const PROGRESS_MS = 250;
/** Not a larger budget: its result would be longer than a page, and Copilot would move it into a file. */
const WAY_TO_MORE =
  'For more code, call get_source with a path or a symbol, or query_context for other files.';

interface Answer {
  text: string;
  menu?: string;
  notes: string[];
  /** The way to what did not fit. */
  next?: string;
}

export async function callTool(
  workspace: Workspace,
  tool: Tool,
  { page = 1, ...given }: Record<string, unknown> & { page?: number },
  { mcpReq }: ServerContext,
): Promise<CallToolResult> {
  try {
    const { input, notes } = knownArguments(tool, given);
    await untilRead(workspace, mcpReq);
    const {
      text,
      menu = '',
      notes: more,
      next,
    } = await (tool.operation === operations.prompt
      ? answerPrompt(workspace, input)
      : answer(workspace, tool, input, page));
    const texts = [text, menu + joinNotes([...notes, ...more], next)].filter(Boolean);
    return { content: texts.map((each) => ({ type: 'text', text: each })) };
  } catch (error) {
    return { isError: true, content: [{ type: 'text', text: messageOf(error) }] };
  }
}

async function answer(
  workspace: Workspace,
  { operation, isPaged }: Tool,
  input: Record<string, unknown>,
  page: number,
): Promise<Answer> {
  const result = await runOperation(operation, workspace, input, 'mcp');
  const menu = operation === operations.find ? describeMenu((result as FindResult).menu) : '';
  const text = operation.text(result) + menu;
  return { ...(isPaged ? pageOf(text, page) : { text }), notes: operation.notes(result) };
}

async function answerPrompt(workspace: Workspace, input: Record<string, unknown>): Promise<Answer> {
  const { prompt } = operations;
  const isUnsized = input.budget === undefined;
  const result = await (isUnsized
    ? promptWithin(workspace, input, PAGE_CHARACTERS)
    : prompt.run(workspace, parseInput(prompt.input, input)));
  await prompt.served?.(workspace, result, 'mcp');
  const suggestions = result.suggestions.filter(({ kind }) => kind !== 'raise-budget');
  const isCut = suggestions.length < result.suggestions.length;
  return {
    text: prompt.text(result),
    menu: describeMenu(result.confidence.menu),
    notes: [
      `Confidence: ${describeConfidence(result.confidence)}.`,
      ...prompt.notes({ ...result, suggestions }),
    ],
    next: isCut ? `Not everything fits this budget. ${WAY_TO_MORE}` : isUnsized ? WAY_TO_MORE : undefined,
  };
}

/** Some clients add arguments of their own. But a call with only those would get the answer to another question. */
function knownArguments({ inputs, more = [] }: Tool, given: Record<string, unknown>) {
  const known = Object.entries(given).filter(([name]) => inputs.includes(name) || more.includes(name));
  const input = Object.fromEntries(known);
  const unknown = Object.keys(given).filter((name) => !Object.hasOwn(input, name));
  if (unknown.length === 0 || inputs.length === 0) return { input, notes: [] };
  const message = `This tool has no argument ${unknown.join(', ')}. It takes ${inputs.join(', ')}.`;
  if (known.length === 0) throw new PithError('invalid-input', message);
  return { input, notes: [message] };
}

/** Waits for the first pass, which is the one long step, and reports its progress. A cancelled call ends here. */
async function untilRead(
  workspace: Workspace,
  { signal, notify, _meta }: ServerContext['mcpReq'],
): Promise<void> {
  const progressToken = _meta?.progressToken;
  let progress = -1;
  const report = () => {
    const { phase, done, total } = workspace.status;
    if (progressToken === undefined || phase !== 'reading' || done <= progress || signal.aborted) return;
    const params = {
      progressToken,
      progress: (progress = done),
      total: total || undefined,
      message: 'Reading the workspace',
    };
    notify({ method: 'notifications/progress', params }).catch(() => undefined);
  };
  report();
  const timer = setInterval(report, PROGRESS_MS);
  // The operation meets the same failure, and one of them, the health check, is there to explain it.
  if (workspace.status.phase === 'reading')
    await workspace.query(() => Promise.resolve()).catch(() => undefined);
  clearInterval(timer);
  signal.throwIfAborted();
}
