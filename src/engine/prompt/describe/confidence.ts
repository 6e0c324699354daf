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
  { ranking, likely }: Packed,
  prompt: Prompt,
  listed = ranking.files,
): Confidence {
  const chance = Math.round(100 * chanceOfHolding(ranking, likely, linesIn(prompt))) / 100;
  const level = levelOf(chance);
  if (level !== 'low') return { chance, level };
  const files = listed
    .slice(0, MENU_FILES)
    .map((ranked) => likely.find(({ file }) => file === ranked.file) ?? ranked);
  return { chance, level, menu: menuOf(files, MENU_CHARACTERS) };
}
