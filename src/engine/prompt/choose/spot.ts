/** What the place where the user is means for the choice of code. */
import type { Hint } from '../../ranking/hints';
import type { Aim, Spot } from '../../task/spot';
import type { Pin } from '../pack/pins';

/** The chance that the task needs those lines, and that it needs something else in their file. */
const WEIGHTS: Record<Aim, { lines: number; file: number }> = {
  only: { lines: 0.9, file: 0.05 },
  starts: { lines: 0.4, file: 0.35 },
  perhaps: { lines: 0.2, file: 0.05 },
  elsewhere: { lines: 0, file: 0 },
};

function reasonOf({ isSelection, lines }: Spot): string {
  return isSelection ? 'your selection' : lines ? 'at your cursor' : 'open in the editor';
}

export const pinOf = (spot: Spot): Pin => ({ reason: reasonOf(spot), lines: spot.lines && [spot.lines] });

/** `left` is the weight that other hints have left. */
export function hintsOf(spot: Spot, left: number): Hint[] {
  const { file, lines, aim } = spot;
  const hint = { file, reason: reasonOf(spot), yields: aim === 'perhaps' };
  return [
    { ...hint, lines: lines && [lines], weight: left * WEIGHTS[aim].lines },
    { ...hint, weight: left * WEIGHTS[aim].file },
  ].filter(({ weight }) => weight > 0);
}
