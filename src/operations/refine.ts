/** Lets the user's own model pick among the candidates. This spends their money, so no server offers it. */
import { PithError } from '../engine/base/errors';
import { readUserSettings } from '../engine/files/config/config';
import type { FrontEnd } from '../engine/models/ledger';
import { billOf, toModelTokens } from '../engine/models/models';
import { converse } from '../engine/models/providers/converse';
import { tokensOfMessages } from '../engine/models/providers/limits';
import { type Keys, nameOfProvider, providersFor } from '../engine/models/providers/providers';
import type { Question } from '../engine/models/providers/stream';
import { buildPrompt } from '../engine/prompt/build';
import { buildQuestion, textOfQuestion } from '../engine/prompt/refine/question';
import { askForPicks, leftLocal, NO_PICK_EXISTS } from '../engine/prompt/refine/rounds';
import type { PromptResult } from '../engine/prompt/result';
import { formatCount, formatUsd } from '../engine/text/numbers';
import type { Workspace } from '../engine/workspace';
import { parseInput } from './operation';
import { promptInput } from './prompt/input';
import { recordPrompt } from './savings/record';

const USUAL_REPLY_TOKENS = 300;

/** What is about to be sent. */
export interface Offer {
  text: string;
  /** To whom, and for how much. */
  summary: string;
}

export interface RefineListener {
  signal?: AbortSignal;
  /** Called before anything is sent. False sends nothing. */
  confirm?: (offer: Offer) => Promise<boolean>;
  onNotice?: (message: string) => void;
}

/** The user's own providers, under the caps and in the ledger of `ask`. It fails if they have none. */
export async function openPicker(workspace: Workspace, frontEnd: FrontEnd, keys: Keys = {}) {
  const settings = await readUserSettings();
  const providers = providersFor(
    settings,
    keys,
    settings.ask?.providers?.length ? undefined : { tier: 'balanced' },
  );
  const warnings: string[] = [];

  function offerOf(question: Question): Offer {
    const text = textOfQuestion(question);
    const { model } = providers[0]!;
    const input = toModelTokens(model, tokensOfMessages([text]));
    const usd = billOf(model, { input, cachedInput: 0, cacheWrites: 0, output: USUAL_REPLY_TOKENS });
    const size = `${formatCount(input, 'token')}, for about ${formatUsd(usd)}`;
    return {
      text,
      summary: `The task and the names of files and symbols go to ${nameOfProvider(providers[0]!)}: ${size}, and as much again if it asks for a search.`,
    };
  }

  async function answer(question: Question, listener: Omit<RefineListener, 'confirm'>): Promise<string> {
    const reply = await converse(providers, question, settings.ask, {
      ...listener,
      onRestart: () => undefined,
      // A menu is no prompt, and saves nothing.
      onCharge: ({ model, usage, usd }) =>
        recordPrompt(
          workspace,
          { model: model.id, tokens: { prompt: 0, whole: 0, workspace: 0 }, cost: { usd: 0 }, warnings },
          frontEnd,
          { inputTokens: usage.input, outputTokens: usage.output, paidUsd: usd },
        ),
    });
    return reply.text;
  }

  return { offerOf, answer, warnings };
}

/** The picks for a prompt's request, with a note where there are none. */
export async function pickFor(
  workspace: Workspace,
  request: unknown,
  frontEnd: FrontEnd,
  listener: RefineListener = {},
) {
  const input = parseInput(promptInput, request);
  const { signal, confirm, onNotice } = listener;
  const first = await buildQuestion(workspace, input);
  const picker = await openPicker(workspace, frontEnd).catch((error: unknown) => {
    if (error instanceof PithError) return error;
    throw error;
  });
  if (picker instanceof PithError) return { picks: [], fault: picker.message, warnings: [] };
  if (first && confirm && !(await confirm(picker.offerOf(first))))
    return { picks: [], fault: 'Nothing was sent.', warnings: [] };
  const { picks, fault } = await askForPicks(
    {
      question: async (earlier) =>
        earlier
          ? buildQuestion(workspace, { ...input, picks: earlier.picks }, undefined, earlier.search)
          : first,
      answer: (question, signal) => picker.answer(question, { signal, onNotice }),
    },
    signal,
  );
  return { picks, fault, warnings: picker.warnings };
}

/** A prompt with those picks. It can be built again with other ticks, and the model is not asked again. */
export async function promptWithPicks(
  workspace: Workspace,
  request: unknown,
  { picks, fault, warnings }: Awaited<ReturnType<typeof pickFor>>,
): Promise<PromptResult> {
  const result = await buildPrompt(workspace, { ...parseInput(promptInput, request), picks });
  const notes = result.picks ? [] : [leftLocal(fault ?? NO_PICK_EXISTS)];
  return { ...result, warnings: [...notes, ...warnings, ...result.warnings] };
}
