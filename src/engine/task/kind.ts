/** What each kind of task takes beside the code that matches it. */
import { PithError } from '../base/errors';
import { didYouMean } from '../base/nearest';
import { readConfig } from '../files/config/config';
import type { Recipe } from '../files/config/config-schema';
import type { Root } from '../files/roots';
import { classifyTask, type Intent } from './classify';

const BUILT_IN: Record<Intent, Recipe> = {
  debug: { takes: ['frames', 'callers', 'commits'] },
  feature: { takes: [] },
  refactor: { takes: ['uses'] },
  test: { takes: ['subject', 'test'] },
  explain: { takes: ['breadth'] },
  review: { takes: ['diff', 'callers'] },
  security: { takes: ['callers'] },
  docs: { takes: ['subject'] },
};

const MAX_READ = 2000;

/** The built-in recipes, and the team's, which may replace them. */
export async function readRecipes(roots: Root[]): Promise<Map<string, Recipe>> {
  const recipes = new Map(Object.entries(BUILT_IN));
  for (const { folder, prefix } of roots) {
    for (const [name, recipe] of Object.entries((await readConfig(folder)).recipes ?? {}))
      recipes.set(name, {
        ...recipes.get(name),
        ...recipe,
        ...(recipe.pin && {
          pin: [...(recipes.get(name)?.pin ?? []), ...recipe.pin.map((target) => prefix + target)],
        }),
      });
  }
  return recipes;
}

export interface Kind {
  intent: string;
  /** The words that decided it. None if the user chose it, or if nothing did. */
  cues: string[];
  recipe: Recipe;
}

export function kindOfTask(task: string, recipes = new Map(Object.entries(BUILT_IN)), chosen?: string): Kind {
  if (chosen !== undefined) {
    const names = [...recipes.keys()];
    const intent = [chosen, chosen.trim().toLowerCase()].find((it) => recipes.has(it));
    if (intent) return { intent, cues: [], recipe: recipes.get(intent)! };
    throw new PithError(
      'invalid-input',
      `There is no intent "${chosen}". ${didYouMean(chosen, names)}The intents are ${names.join(', ')}.`,
    );
  }
  const wordsOf = (text: string) =>
    ` ${text
      .toLowerCase()
      .replace(/[^\p{L}\d]+/gu, ' ')
      .trim()} `;
  const words = wordsOf(task.slice(0, MAX_READ));
  for (const [intent, recipe] of recipes) {
    const cues = recipe.when?.filter((cue) => words.includes(wordsOf(cue))) ?? [];
    if (cues.length > 0) return { intent, cues, recipe };
  }
  const { intent, cues } = classifyTask(task);
  return { intent, cues, recipe: recipes.get(intent)! };
}
