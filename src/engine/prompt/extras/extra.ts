import type { IndexedFile } from '../../index/corpus';
import { countTokens, estimateTokens } from '../../text/tokens/count';
import { SHARES } from '../pack/shares';
import type { Format, Part } from '../render/formats';

interface Redaction {
  path: string;
  line: number;
  kind: string;
}

/** Whole lines that are shown together or not at all. */
export interface Piece {
  text: string;
  /** Shown once, before the first of the pieces that share it. */
  heading?: string;
  redactions?: Redaction[];
}

/** Something in a prompt beside the code and the task. */
export interface Extra extends Pick<Part, 'title' | 'language'> {
  kind: Exclude<Part['kind'], 'file'>;
  /** In the order in which they should be kept, for a prompt with these files and this many tokens to spend. */
  pieces(files: IndexedFile[], room: number): Piece[];
}

export interface FittedExtra {
  kind: Extra['kind'];
  /** Its text is empty if there is nothing to show, or no room. */
  part: Part;
  tokens: number;
  redactions: Redaction[];
  /** About how much larger the budget would have to be for all of it. */
  shortfall: number;
}

/** The others come by themselves, from a recipe or from the team's notes. */
export const ASKED_FOR: Extra['kind'][] = ['diff', 'problems', 'output', 'tree'];

const NOTE_TOKENS = 12;

export function fitExtra(extra: Extra, files: IndexedFile[], budget: number, format: Format): FittedExtra {
  const { kind, title, language } = extra;
  const share = SHARES.extras[kind];
  const room = budget * share - format.partTokens - NOTE_TOKENS - countTokens(title);
  const pieces = extra.pieces(files, room);
  const kept: Piece[] = [];
  let text = '';
  let spent = 0;
  let missing = 0;
  for (const piece of pieces) {
    const added = (piece.heading === kept.at(-1)?.heading ? '' : (piece.heading ?? '')) + piece.text;
    const rough = estimateTokens(added.length);
    const cost = spent + rough / 3 > room ? rough : countTokens(added);
    if (spent + cost > room) missing += cost;
    else {
      kept.push(piece);
      text += added;
      spent += cost;
    }
  }
  const note = kept.length < pieces.length ? `${kept.length} of ${pieces.length} parts` : undefined;
  const part = { kind, title, language, note, text };
  return {
    kind,
    part,
    tokens: text === '' ? 0 : countTokens(format.part(part)),
    redactions: kept.flatMap(({ redactions = [] }) => redactions),
    shortfall: Math.ceil(missing / share),
  };
}
