/** The best files with only the names of their symbols: enough for a reader who knows code to pick from. */
import { bestPlaces } from '../base/collections';
import { extentAt, symbolNamesOf } from '../index/packed-symbols';
import { mayHoldSecret } from '../index/shown-symbols';
import { overlap } from '../text/ranges';
import { printable } from '../text/strings';
import type { RankedFile, Ranking } from './rank';

export interface MenuEntry {
  path: string;
  /** The likeliest first. */
  symbols: string[];
}

type Listed = RankedFile & { shares?: number[] };

export const MENU_FILES = 25;
/** For a menu that comes beside another answer. */
export const MENU_CHARACTERS = 1500;
const MAX_NAME_CHARACTERS = 60;

/** By its passages' shares, or by their words where those are not weighed. */
export function likeliestNames(
  { barred }: Ranking,
  { file, passages: { cuts, text, name }, shares }: Listed,
  count: number,
): string[] {
  const all = symbolNamesOf(cuts.packed);
  const isBarred = (symbol: number) =>
    barred?.get(file)?.some((lines) => overlap(lines, extentAt(cuts.packed, symbol).signature));
  const names = bestPlaces(shares ?? text.map((value, at) => value + 2 * name[at]!), 2 * count)
    .map((at) => cuts.symbols[at]!)
    .filter((symbol) => symbol >= 0 && !isBarred(symbol))
    .map((symbol) => all[symbol]!);
  // The index is not redacted, and a heading or a key can hold a secret.
  return [...new Set(names)]
    .filter((name) => name.length <= MAX_NAME_CHARACTERS && !mayHoldSecret(name))
    .slice(0, count);
}

const lineOf = ({ path, symbols }: MenuEntry) =>
  `${printable(path)}${symbols.length > 0 ? ': ' : ''}${symbols.join(', ')}\n`;

export const menuText = (menu: MenuEntry[]) => menu.map(lineOf).join('');

/** Within so many characters. A better file gets more names, and what one leaves goes to the next. */
export function menuOf(ranking: Ranking, files: Listed[], characters: number): MenuEntry[] {
  const claims = files.map((_, rank) => 1 / Math.sqrt(rank + 3));
  let claimed = claims.reduce((a, b) => a + b, 0);
  return files.flatMap((file, rank) => {
    const allowed = (characters * claims[rank]!) / claimed;
    claimed -= claims[rank]!;
    const entry = { path: file.file.path, symbols: likeliestNames(ranking, file, Math.ceil(allowed / 8)) };
    while (entry.symbols.length > 1 && lineOf(entry).length > allowed) entry.symbols.pop();
    if (lineOf(entry).length > characters) return [];
    characters -= lineOf(entry).length;
    return entry;
  });
}
