import { buildPrompt } from '../../engine/prompt/build';
import type { PromptResult } from '../../engine/prompt/result';
import { countTokens } from '../../engine/text/tokens/count';
import type { Workspace } from '../../engine/workspace';
import { describeMenu, MENU_HEADING } from '../menu';
import { parseInput } from '../operation';
import { promptInput } from './input';

const CHARACTERS_PER_TOKEN = 4;

/** The prompt for a reader whose limit is in characters. A menu counts as code, for which half is left, however long the task. */
export async function promptWithin(
  workspace: Workspace,
  request: unknown,
  characters: number,
): Promise<PromptResult> {
  const input = parseInput(promptInput, request);
  const taskTokens = countTokens(input.task);
  const forCode = Math.max(characters / 2, characters - input.task.length);
  for (let tokens = forCode / CHARACTERS_PER_TOKEN; ;) {
    const result = await buildPrompt(workspace, {
      ...input,
      characters: input.task.length + forCode - MENU_HEADING.length,
      budget: Math.max(1, taskTokens + Math.floor(tokens)),
    });
    const used = result.prompt.length - input.task.length;
    const room = forCode - describeMenu(result.confidence.menu).length;
    if (used <= room)
      return { ...result, suggestions: result.suggestions.filter(({ kind }) => kind !== 'raise-budget') };
    tokens = Math.min(tokens, result.tokens.prompt - taskTokens) * (room / used) * 0.97;
  }
}
