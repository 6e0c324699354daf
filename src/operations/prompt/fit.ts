import { buildPrompt } from '../../engine/prompt/build';
import type { PromptResult } from '../../engine/prompt/result';
import { countTokens } from '../../engine/text/tokens/count';
import type { Workspace } from '../../engine/workspace';
import { parseInput } from '../operation';
import { promptInput } from './input';

const CHARACTERS_PER_TOKEN = 4;

/** The prompt for a reader whose limit is in characters. However long the task, half of that is left for code. */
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
      budget: Math.max(1, taskTokens + Math.floor(tokens)),
    });
    const used = result.prompt.length - input.task.length;
    if (used <= forCode)
      return { ...result, suggestions: result.suggestions.filter(({ kind }) => kind !== 'raise-budget') };
    tokens = Math.min(tokens, result.tokens.prompt - taskTokens) * (forCode / used) * 0.97;
  }
}
