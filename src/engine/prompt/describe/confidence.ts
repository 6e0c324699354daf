import type { IndexedFile } from '../../index/corpus';
import { chanceOfHolding, levelOf } from '../../ranking/confidence';
import { MENU_CHARACTERS, MENU_FILES, menuOf } from '../../ranking/menu';
import type { Packed } from '../pack/pack';
import type { Prompt } from '../render/render';
import type { Confidence } from '../result';

export const linesIn =
  ({ sections }: Prompt) =>
  (file: IndexedFile) =>
    sections.find((section) => section.file === file)?.lines ?? [];

export function confidenceOf(
  { ranking, likely, pins, pinned }: Packed,
  prompt: Prompt,
  listed = ranking.files,
): Confidence {
  // With no words to go by, what the user has pinned is what is needed.
  if (ranking.files.length === 0 && pins.size > 0 && pinned.shortfall === 0)
    return { chance: 1, level: 'high' };
  const chance = Math.round(100 * chanceOfHolding(ranking, likely, linesIn(prompt))) / 100;
  const level = levelOf(chance);
  if (level !== 'low') return { chance, level };
  const files = listed
    .slice(0, MENU_FILES)
    .map((ranked) => likely.find(({ file }) => file === ranked.file) ?? ranked);
  return { chance, level, menu: menuOf(ranking, files, MENU_CHARACTERS) };
}
