import { best, largest } from '../base/collections';
import type { IndexedFile } from '../index/corpus';
import { type Layout, layoutOf } from '../index/layout';
import type { Role } from '../index/roles';
import type { LineRange } from '../text/ranges';
import type { Hint } from './hints';
import type { History } from './history';
import type { Match, Matching } from './matching';
import { type Meaning, nearestFiles } from './meaning';
import { type Column, column } from './model';
import { type Passage, passageRarities, readPassages, scorePassages } from './passages';

/** A file that is worth a closer look. */
export interface Candidate extends Match {
  layout: Layout;
  passages: Passage[];
  /** The rough score that chose it. */
  rough: number;
}

/** What decides the candidates beside the task. */
export interface Outlook {
  /** The files that the user is working on. */
  focus: ReadonlyMap<IndexedFile, 'active' | 'edited'>;
  /** Whether the prompt may show a file at all. */
  isAllowed: (file: IndexedFile) => boolean;
  meaning?: Meaning;
  hints: Hint[];
  /** The merged lines that the user has taken out, whose names are not listed either. */
  barred?: ReadonlyMap<IndexedFile, LineRange[]>;
}

const CANDIDATES = 50;
/** The best tests and docs are always among them, for whoever asks for a long list. */
const OF_OTHER_ROLES = 3;
const IN_FOCUS = 10;
const HOLDERS = 30;
const ROLE_WEIGHTS: Record<Role, number> = {
  source: 1,
  style: 0.4,
  config: 0.4,
  example: 0.35,
  vendored: 0.35,
  docs: 0.3,
  test: 0.3,
  generated: 0.2,
};
/** A test or a doc often repeats the task word for word, and may not run away with the score. */
const MAX_RELATIVE = 1.2;

/** Each match's value over the highest among source files, so that it means the same in every workspace. */
export function relativeValues<Item extends Match>(items: Item[], valueOf: (item: Item) => number): Column {
  const values = column(items, valueOf);
  let top = 0;
  for (let i = 0; i < values.length; i++)
    top = Math.max(top, items[i]!.role === 'source' ? values[i]! : values[i]! / 2);
  return values.map((value) => (top > 0 ? Math.min(MAX_RELATIVE, value / top) : 0));
}

export function chooseCandidates(
  matching: Matching,
  history: History,
  { focus, isAllowed, meaning, hints }: Outlook,
  holders: ReadonlySet<Match>,
): { candidates: Candidate[]; rarities: number[] } {
  const allowed = matching.matches.filter(({ file }) => isAllowed(file));
  const sought = new Set([
    ...(meaning && !matching.query.isVague ? nearestFiles(meaning, allowed) : []),
    ...hints.map(({ file }) => file),
  ]);
  const matches = allowed.filter(
    ({ file, text, stem, folders, defines, mention }) =>
      (text + stem + folders + defines > 0 && !matching.query.isVague) || mention || sought.has(file),
  );
  const parts: [weight: number, values: Column][] = [
    [1.5, relativeValues(matches, ({ text }) => text)],
    [1.5, relativeValues(matches, ({ title }) => title)],
    [1, relativeValues(matches, ({ names }) => names)],
    [1, relativeValues(matches, ({ stem, folders }) => stem + folders / 2)],
    [0.6, relativeValues(matches, ({ defines }) => defines)],
    [1, relativeValues(matches, ({ file }) => history.similar.get(file) ?? 0)],
    [0.6, relativeValues(matches, ({ file }) => history.withTests.get(file) ?? 0)],
  ];
  const scored = matches.map((match, at) => {
    const { mention, role, file } = match;
    let rough = Math.log1p(file.analysis.stream.length) / 8 + 2 * (mention?.frame ?? 0);
    for (const part of parts) rough += part[0] * part[1][at]!;
    return { match, rough: rough * ROLE_WEIGHTS[role] + 3 * (mention?.path ?? 0) };
  });
  const bestOf = (count: number, role?: Role) =>
    best(role ? scored.filter(({ match }) => match.role === role) : scored, count, ({ rough }) => rough);
  const inFocus = best(
    scored.filter(({ match }) => focus.has(match.file)),
    IN_FOCUS,
    ({ rough }) => rough,
  );
  const chosen = [
    ...new Set([
      ...bestOf(CANDIDATES),
      ...bestOf(OF_OTHER_ROLES, 'test'),
      ...bestOf(OF_OTHER_ROLES, 'docs'),
      ...inFocus,
      ...best(
        scored.filter(({ match }) => holders.has(match)),
        HOLDERS,
        ({ rough }) => rough,
      ),
      ...scored.filter(({ match }) => sought.has(match.file)),
    ]),
  ];
  const topRough = largest(chosen, ({ rough }) => rough);

  const candidates = chosen.map(({ match, rough }): Candidate => {
    const layout = layoutOf(match.file.analysis);
    return {
      ...match,
      rough: rough / (topRough || 1),
      layout,
      passages: readPassages(matching, match, layout),
    };
  });
  const rarities = passageRarities(
    matching,
    candidates.map(({ passages }) => passages),
  );
  for (const { passages, layout } of candidates) scorePassages(matching, passages, layout, rarities);
  return { candidates, rarities };
}
