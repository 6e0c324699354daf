/** What is sent to a model, whoever carries it there. */
import { PithError } from '../../engine/base/errors';
import type { IndexedFile } from '../../engine/index/corpus';
import { requireTarget } from '../../engine/index/targets';
import type { Question, Turn } from '../../engine/models/providers/stream';
import { buildPrompt } from '../../engine/prompt/build';
import { pastedSecrets } from '../../engine/prompt/describe/pasted-secrets';
import type { ModelPick } from '../../engine/prompt/result';
import type { EditorState } from '../../engine/task/steering';
import type { Workspace } from '../../engine/workspace';
import { parseInput } from '../operation';
import { promptInput } from '../prompt/input';
import type { HandedOver } from '../savings/record';
import type { AskRecipe } from './recipes';

export interface Prepared extends Question {
  /** One turn is Pith's prompt, and has its size as the budget counts it. */
  turns: (Turn & { promptTokens?: number })[];
  /** What it was built from. */
  origin: { recipe: AskRecipe; request: Request; editor?: EditorState };
  /** For the ledger. */
  prompt: HandedOver;
  /** The files that the model is shown. */
  paths: string[];
  /** Set if the answer is that file's summary. */
  summarized?: Pick<IndexedFile, 'key'>;
}

const CITE =
  'Cite code as path:line. Where the excerpts are not enough, name what is missing rather than guess.';
const CHANGES = `Give each change to code as a block, with enough exact lines under SEARCH to stand only once in the file. Leave SEARCH empty for a new file.

path/of/the/file
\`\`\`
the lines as they should be
\`\`\``;

const INSTRUCTIONS: Record<AskRecipe, string> = {
  answer: `You help a developer with a task on their code. ${CITE}\n\n${CHANGES}`,
  plan: `Plan the task, and write no code. Give numbered steps, each with the place to change, and then the risks and the tests to run. ${CITE}`,
  review: `Review the diff as its maintainer would. List real faults, the worst first, each with its place and its fix, or say that you found none. ${CITE}\n\n${CHANGES}`,
  summarize:
    'Say what this file is for, in one or two plain sentences of under 40 words together. Write nothing else.',
};

type Request = { task: string; since?: string; budget?: number; picks?: ModelPick[] };

export async function prepareQuestion(
  workspace: Workspace,
  recipe: AskRecipe,
  request: Request,
  editor?: EditorState,
): Promise<Prepared> {
  const file = recipe === 'summarize' ? await fileToSummarize(workspace, request.task) : undefined;
  const changed = {
    ...(recipe === 'review' && {
      task: request.task.trim() || 'Review this change.',
      intent: 'review',
      diff: request.since === undefined,
    }),
    ...(file && {
      task: 'Summarize it.',
      pin: [file.path],
      at: undefined,
      exclude: [],
      detail: {},
      within: file.path,
      strict: true,
      diff: false,
      since: undefined,
      tree: false,
    }),
  };
  const result = await buildPrompt(
    workspace,
    { ...parseInput(promptInput, { ...request, ...changed }), picks: request.picks },
    file ? undefined : editor,
  );
  if (recipe === 'review' && !result.extras.some(({ kind, tokens }) => kind === 'diff' && tokens > 0))
    throw new PithError(
      'invalid-input',
      'There is no change to review, so nothing was sent. Make one, or name a branch to compare with.',
    );
  const { model, tokens, cost, warnings, redactions } = result;
  const redacted = redactions.length > 0 ? [`Secrets that were redacted: ${redactions.length}.`] : [];
  return {
    instructions: INSTRUCTIONS[recipe],
    turns: [{ role: 'user', text: result.prompt, promptTokens: tokens.prompt }],
    origin: { recipe, request, editor },
    prompt: { model, tokens, cost: { usd: cost.usd }, warnings: [...redacted, ...warnings] },
    paths: result.files.filter(({ detail }) => detail !== 'path').map(({ path }) => path),
    summarized: file && { key: file.key },
  };
}

/** Undefined if the budget leaves no room for the task, or for the diff of a review. */
export async function rebuildQuestion(
  workspace: Workspace,
  { recipe, request, editor }: Prepared['origin'],
  budget: number,
): Promise<Prepared | undefined> {
  try {
    return await prepareQuestion(workspace, recipe, { ...request, budget }, editor);
  } catch (error) {
    if (error instanceof PithError && ['budget-too-small', 'invalid-input'].includes(error.code))
      return undefined;
    throw error;
  }
}

function fileToSummarize(workspace: Workspace, typed: string): Promise<IndexedFile> {
  return workspace.query((corpus) => {
    const { files, isOneFile } = requireTarget(corpus, workspace.roots, typed.trim());
    if (isOneFile) return files[0]!;
    throw new PithError('invalid-input', `A summary is of one file. Name one, such as ${files[0]!.path}.`);
  });
}

/** The code was counted with the first question, so a later one saves nothing. */
export async function followUp(question: Prepared, answer: string, text: string): Promise<Prepared> {
  return {
    ...question,
    turns: [...question.turns, { role: 'assistant', text: answer }, { role: 'user', text }],
    prompt: {
      ...question.prompt,
      tokens: { prompt: 0, whole: 0, workspace: 0 },
      cost: { usd: 0 },
      warnings: (await pastedSecrets(text)).map(({ message }) => message),
    },
    summarized: undefined,
  };
}
