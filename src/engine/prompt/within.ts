import { menuText } from '../ranking/menu';
import { estimateTokens } from '../text/tokens/count';
import { confidenceOf } from './describe/confidence';
import type { Packed } from './pack/pack';
import { type Prompt, render } from './render/render';

/** Gives up the least valuable parts until the prompt and its menu fit. A pin would go whole, so then it gives up none. */
export function renderWithin(packed: Packed, characters?: number): Prompt {
  for (;;) {
    const prompt = render(packed);
    if (characters === undefined || packed.pins.size > 0) return prompt;
    const excess = prompt.text.length + menuText(confidenceOf(packed, prompt).menu ?? []).length - characters;
    if (excess <= 0 || !packed.packing.undo(estimateTokens(excess))) return prompt;
  }
}
