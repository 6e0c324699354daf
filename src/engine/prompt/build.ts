import { costTable } from '../models/cost';
import { toBaseTokens } from '../models/models';
import type { EditorState } from '../task/steering';
import { describePrompt, warningsOf } from './describe/describe';
import { pastedSecrets } from './describe/pasted-secrets';
import { notesFor } from './extras/notes';
import { fetchAhead, pack } from './pack/pack';
import { followRecipe } from './recipes/follow-recipe';
import { type PromptRequest, takeOrder } from './request';
import type { PromptResult } from './result';
import { type Place, rankChosen, readAndChoose } from './start';
import { renderWithin } from './within';

/** The way of a prompt. */
export async function buildPrompt(
  place: Place,
  request: PromptRequest,
  editor?: EditorState,
): Promise<PromptResult> {
  const order = await takeOrder(place.roots, request, editor);
  return place.query(async (corpus, totals) => {
    const { task, choice, extras, changed, edited } = await readAndChoose(place, corpus, order, editor);
    const { ranking, packable, semantic } = await rankChosen(place, corpus, task.query, choice, edited);
    fetchAhead(packable);
    const notes = await notesFor(order.notes, ranking, [...choice.pins.keys()], request.exclude);
    const recipe = await followRecipe(task, packable, place.roots, editor);
    const related = [...changed.map((excerpt) => ({ ...excerpt, reason: 'changed' })), ...recipe.related];
    const packed = await pack(task, packable, order.budget, {
      format: order.format,
      pins: choice.pins,
      barred: choice.unshowable,
      withheld: choice.withheld,
      extras: [...extras, ...notes.extras, ...recipe.extras],
      related,
      enough: toBaseTokens(order.model, recipe.enough),
    });
    const prompt = renderWithin(packed, request.characters);
    const secrets = await pastedSecrets(request.task);
    const outcome = { ...order, task, choice, ranking, related, packed, prompt };
    const described = describePrompt({ ...outcome, redactedTask: secrets[0]?.replace?.to }, totals());
    return {
      ...described,
      suggestions: [...secrets, ...described.suggestions],
      cost: costTable(order.model, order.models, prompt.tokens),
      notes: notes.describe(prompt.extras),
      semantic,
      warnings: [
        ...secrets.map(({ message }) => message),
        ...warningsOf(task, choice, editor),
        ...order.warnings,
        ...place.warnings,
      ],
    };
  });
}
