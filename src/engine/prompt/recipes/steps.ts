/** The steps of recipes that bring code of their own. */
import { best, bestPlaces } from '../../base/collections';
import { closestTo } from '../../base/paths';
import type { Recipe } from '../../files/config/config-schema';
import { testsNamedAfter } from '../../graph/tests';
import type { IndexedFile } from '../../index/corpus';
import { roleOf } from '../../index/roles';
import { LineKind } from '../../languages/symbols';
import { layoutOfCandidate } from '../../ranking/candidates';
import { rankedFileOf, type Ranking, weighPassages } from '../../ranking/rank';
import type { Named, NamedSymbol } from '../../task/named';
import type { LineRange } from '../../text/ranges';
import type { Related } from '../pack/related';
import { callersOf, nameIn } from './around-subject';
import { quotedCode } from './quoted-code';

type Step = (ranking: Ranking, named: Named) => Promise<Related[]> | Related[];

const MAX = { frames: 5, subjects: 2, uses: 200, testHeader: 30 };
/** Below this, the best file is a guess, and what surrounds it would be noise. */
const LIKELY = 0.2;
/** With less than this of the best file's score, a definition only shares its name with what the task means. */
const NAMESAKE = 0.1;

export async function relatedCode(
  { takes = [] }: Recipe,
  ranking: Ranking,
  named: Named,
): Promise<Related[]> {
  const related: Related[] = [];
  for (const step of takes) related.push(...((await STEPS[step]?.(ranking, named)) ?? []));
  return related.filter(({ file }) => ranking.isAllowed(file));
}

/** The symbols that the task names, or else the one that it most likely means. */
async function subjectsOf(ranking: Ranking, { symbols }: Named): Promise<NamedSymbol[]> {
  const isSource = ({ file }: { file: IndexedFile }) => roleOf(file) === 'source' && ranking.isAllowed(file);
  const source = ranking.files.find(isSource);
  const scoreOf = ({ file }: NamedSymbol) => ranking.files.find((it) => it.file === file)?.score ?? 0;
  const named = symbols.filter((it) => isSource(it) && scoreOf(it) >= NAMESAKE * (source?.score ?? 0));
  if (named.length > 0) return named.slice(0, MAX.subjects);
  // A task about tests or docs ranks those first, which says nothing against its subject.
  if (!source || (source.score < LIKELY && ranking.query.wanted.size === 0)) return [];
  const { file, shares, layout } = (await weighPassages(ranking, [source]))[0]!;
  const owners = bestPlaces(shares).map((at) => layout.symbols[layout.chunks[at]!.symbol]);
  const symbol = owners.find(Boolean);
  return symbol ? [{ file, symbol }] : [];
}

async function usesOf({ file, symbol }: NamedSymbol, { corpus }: Ranking): Promise<Related[]> {
  const [{ definitionsIn }, { usagesOf }] = await Promise.all([
    import('../../graph/definitions'),
    import('../../graph/usages/usages'),
  ]);
  const overloads = (await definitionsIn(corpus, file)).filter(
    (it) =>
      it.symbol.name === symbol.name &&
      it.symbol.lines[0] <= symbol.lines[1] &&
      symbol.lines[0] <= it.symbol.lines[1],
  );
  // A prompt follows the user's typing, and cannot wait for types.
  const usages = overloads.length > 0 ? await usagesOf(corpus, overloads, { ask: false }) : [];
  const sureFirst = best(
    usages,
    MAX.uses,
    (it) => -2 * Number(it.isByName) - Number(roleOf(it.file) !== 'source'),
  );
  return [
    { file, lines: symbol.signature, reason: nameIn('defines', symbol.name) },
    ...sureFirst.map(({ file, line }): Related => ({
      file,
      lines: [line, line],
      reason: nameIn('uses', symbol.name),
    })),
  ];
}

/** The imports of the subject's own test, or of the nearest, and the case in it that is most like the task. */
function patternFor({ file: subject }: NamedSymbol, ranking: Ranking): Related[] {
  const { corpus } = ranking;
  const isUsable = (it: IndexedFile) =>
    roleOf(it) === 'test' &&
    it.language.id === subject.language.id &&
    ranking.isAllowed(it) &&
    it.analysis.nameHashes.length > 0;
  const file =
    testsNamedAfter(corpus, subject).find(ranking.isAllowed) ??
    ranking.files.find((it) => isUsable(it.file))?.file ??
    closestTo(subject, corpus.files.filter(isUsable));
  if (!file) return [];
  const ranked = rankedFileOf(ranking, file);
  const { text, cuts } = ranked.passages;
  const values = text.map((value, at) => Number(cuts.symbols[at]! >= 0) * (1 + value));
  const [example] = bestPlaces(values, 1).map((at) => layoutOfCandidate(ranked).chunks[at]!);
  const header = file.analysis.lineKinds.subarray(0, MAX.testHeader).lastIndexOf(LineKind.import) + 1;
  const ranges: LineRange[] = [
    ...(example ? [example.lines] : []),
    ...(header > 0 ? [[1, header] as LineRange] : []),
  ];
  return ranges.map((lines) => ({ file, lines, reason: 'a test to follow' }));
}

type SubjectStep = (subject: NamedSymbol, ranking: Ranking) => Promise<Related[]> | Related[];

function ofSubjects(find: SubjectStep, count = Infinity): Step {
  return async (ranking, named) => {
    const subjects = (await subjectsOf(ranking, named)).slice(0, count);
    const found = await Promise.all(subjects.map(async (subject) => find(subject, ranking)));
    return found.flat();
  };
}

const STEPS: Partial<Record<NonNullable<Recipe['takes']>[number], Step>> = {
  frames: (_, { frames }) =>
    frames
      .slice(0, MAX.frames)
      .map(({ file, line }) => ({ file, lines: [line, line], reason: 'in the stack trace' })),
  callers: ofSubjects(callersOf, 1),
  uses: async (ranking, named) => [
    ...(await quotedCode(ranking)),
    ...(await ofSubjects(usesOf)(ranking, named)),
  ],
  test: ofSubjects(patternFor, 1),
  subject: ofSubjects(({ file, symbol }) => [
    { file, lines: symbol.lines, reason: 'the subject of the task' },
  ]),
};
