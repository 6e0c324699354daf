import type { CallToolResult, ServerContext } from '@modelcontextprotocol/server';
import { type FindResult, type Operation, operations, PithError, type Workspace } from '../operations';
import { editOperations } from '../operations/edit';
import { describeMenu } from '../operations/menu';
import { parseInput } from '../operations/operation';
import { plainInput } from '../operations/plain-input';
import { describeConfidence } from '../operations/prompt/confidence';
import { promptWithin } from '../operations/prompt/fit';
import type { Site, WorktreeRequest, Worktrees } from '../operations/worktrees';
import { type Gate, recordOnce, runOnce } from '../operations/write-once';
import { writesFiles } from '../operations/writes';
import { RootsNeeded } from './client-folders';
import { type Call, errorForAgent, withToolNames } from './next-step';
import { joinNotes, PAGE_CHARACTERS, pageOf } from './pages';
import { PAGING } from './schema';
import type { Surroundings } from './server';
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

/** What one request has of its server. */
export interface Service extends Pick<Surroundings, 'readEditor'> {
  gate?: Gate;
  worktrees: Worktrees;
  offered: Call['offered'];
  /** Undefined where nothing is to be recorded. */
  frontEnd?: 'mcp';
  clientFolders: WorktreeRequest['clientFolders'];
}

export async function callTool(
  service: Service,
  [name, tool]: Call['offered'][number],
  { page: givenPage, ...given }: Record<string, unknown>,
  { mcpReq }: ServerContext,
): Promise<CallToolResult> {
  const { worktrees, offered, clientFolders } = service;
  const call = { name, given, offered };
  const { operation } = tool;
  try {
    const { page = 1 } = parseInput(PAGING, plainInput(PAGING, { page: givenPage }));
    const known = knownArguments(tool, given);
    const request = {
      input: plainInput(operation.input, known.input),
      // A plan is always the served workspace's, wherever its client is.
      clientFolders: operation === editOperations.applyEdit ? undefined : clientFolders,
      writesFiles: writesFiles(operation),
    };
    return await worktrees.within(request, async (found) => {
      await untilRead(found.workspace, mcpReq);
      const site = await inEditor(found, operation, service);
      const {
        text,
        menu = '',
        notes,
        next,
      } = await (operation === operations.prompt
        ? answerPrompt(site, service)
        : answer(site, tool, page, service));
      const advice = [...known.notes, ...notes].map((note) => withToolNames(note, call));
      const last = joinNotes([...worktreeNotes(site), ...advice].filter(Boolean), next);
      return { content: [text, menu + last].filter(Boolean).map((each) => ({ type: 'text', text: each })) };
    });
  } catch (error) {
    if (error instanceof RootsNeeded) throw error;
    return { isError: true, content: [{ type: 'text', text: errorForAgent(error, call) }] };
  }
}

/** To the editor's own agent, "this" is the user's selection, unless the agent names a place. */
export async function inEditor(site: Site, operation: Operation, { readEditor }: Service): Promise<Site> {
  const { at } = (!site.worktree && (await readEditor?.())) || {};
  return at && operation === operations.prompt ? { ...site, input: { at, ...site.input } } : site;
}

function worktreeNotes({ worktree }: Site): string[] {
  return worktree ? [`From the worktree ${worktree}.`] : [];
}

async function answer(
  { workspace, input }: Site,
  { operation, isPaged }: Tool,
  page: number,
  { gate }: Service,
): Promise<Answer> {
  const result = await runOnce(operation, workspace, input, gate);
  const menu = operation === operations.find ? describeMenu((result as FindResult).menu) : '';
  const text = operation.text(result) + menu;
  return { ...(isPaged ? pageOf(text, page) : { text }), notes: operation.notes(result) };
}

async function answerPrompt({ workspace, input }: Site, { frontEnd, gate }: Service): Promise<Answer> {
  const { prompt } = operations;
  const isUnsized = input.budget === undefined;
  const result = await (isUnsized
    ? promptWithin(workspace, input, PAGE_CHARACTERS)
    : prompt.run(workspace, parseInput(prompt.input, input)));
  await recordOnce(prompt, workspace, result, frontEnd, gate);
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
  const unknown = Object.keys(given).filter((name) => !Object.hasOwn(input, name) && given[name] !== null);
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
