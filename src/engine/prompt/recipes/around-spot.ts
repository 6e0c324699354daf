/** What the place that a task is about needs: its errors, the definitions that it uses, its test and its users. */
import type { Root } from '../../files/roots';
import { testsNamedAfter } from '../../graph/tests';
import type { Corpus, IndexedFile } from '../../index/corpus';
import { layoutOf } from '../../index/layout';
import { pathIndexOf } from '../../index/path-index';
import { toWorkspacePath } from '../../index/targets';
import { type CodeSymbol, LineKind } from '../../languages/symbols';
import type { Ranking } from '../../ranking/rank';
import type { NamedSymbol } from '../../task/named';
import type { Spot } from '../../task/spot';
import type { EditorState, Location } from '../../task/steering';
import type { Task } from '../../task/task';
import { points } from '../../task/vague';
import { covers, lineCount, type LineRange, overlap } from '../../text/ranges';
import type { Related } from '../pack/related';
import { around, nameIn, testOf } from './around-subject';
import { definitionsUsedIn, withoutStrings } from './used-definitions';

/** A task with words of its own needs the room for what those find. */
const MAX_DEFINITIONS = { pointedAt: 12, selected: 3 };
/** A longer definition is shown by its signature, and a longer function is not added around a selection. */
const SHORT = { definition: 30, enclosing: 60 };
const MAX_USERS = 8;

export async function aroundSpot(
  spot: Spot,
  { kind, query }: Task,
  ranking: Ranking,
  roots: Root[],
  editor?: EditorState,
): Promise<Related[]> {
  const { corpus } = ranking;
  const { file, symbol, errors } = spot;
  const isPointedAt = spot.aim === 'only' || points(query);
  const located = (locations: Location[]) =>
    locations.flatMap(({ path, lines }) => {
      const other = pathIndexOf(corpus).byPath.get(toWorkspacePath(roots, path));
      return other && lines[0] >= 1 && lines[0] <= other.analysis.lineKinds.length
        ? { file: other, line: lines[0] }
        : [];
    });
  const isOutside = (other: IndexedFile, lines: LineRange) =>
    other !== file || (spot.lines !== undefined && !overlap(spot.lines, lines));

  const inErrors = await definitionsUsedIn(corpus, file, errors.map(({ message }) => message).join('\n'));
  const used = editor?.definitions?.length
    ? located(editor.definitions).flatMap(definitionAt)
    : await definitionsUsedIn(corpus, file, await codeOf(corpus, spot));
  const definitions = (found: NamedSymbol[], why: string) =>
    found
      .filter((it) => isOutside(it.file, it.symbol.lines))
      .slice(0, MAX_DEFINITIONS[isPointedAt ? 'pointedAt' : 'selected'])
      .map((it) => ({
        file: it.file,
        lines: shownOf(it.symbol),
        reason: `${nameIn('defines', it.symbol.name)}, ${why}`,
      }));
  const wantsUsers = kind.recipe.takes?.some((step) => step === 'callers' || step === 'uses');

  const related: Related[] = [
    ...errors.map(({ line }) => ({ file, lines: around(file, line, 3), reason: 'has an error' })),
    ...(symbol && lineCount(symbol.lines) <= SHORT.enclosing
      ? [{ file, lines: symbol.lines, reason: 'around your selection' }]
      : []),
    ...definitions(inErrors, 'which an error names'),
    ...definitions(used, 'used here'),
    ...(isPointedAt ? await testsOf(spot, ranking) : []),
    ...located(wantsUsers ? (editor?.users ?? []) : [])
      .filter((it) => isOutside(it.file, [it.line, it.line]))
      .slice(0, MAX_USERS)
      .map((it) => ({
        file: it.file,
        lines: around(it.file, it.line, 1),
        reason: nameIn('uses', symbol?.name ?? 'this code'),
      })),
  ];
  return related.filter((it) => ranking.isAllowed(it.file));
}

const shownOf = ({ lines, signature }: CodeSymbol) =>
  lineCount(lines) <= SHORT.definition ? lines : signature;

async function codeOf(corpus: Corpus, { file, lines = [1, Infinity] }: Spot): Promise<string> {
  const isCode = (_: string, at: number) =>
    covers([lines], [at + 1, at + 1]) && file.analysis.lineKinds[at] === LineKind.code;
  return withoutStrings(((await corpus.read(file)) ?? '').split('\n').filter(isCode).join('\n'));
}

/** A field or a constant that the outline lacks is shown by its line. */
function definitionAt({ file, line }: { file: IndexedFile; line: number }): NamedSymbol[] {
  const own: LineRange = [line, line];
  const symbol = layoutOf(file.analysis).symbols.findLast(({ lines, signature }) =>
    covers([[lines[0], signature[1]]], own),
  );
  return [
    {
      file,
      symbol: symbol ?? {
        name: 'a name',
        kind: 'variable',
        lines: own,
        signature: own,
        docLine: 0,
        parent: -1,
      },
    },
  ];
}

/** The case that uses its symbol. For a whole file, the start of the test that is named after it. */
async function testsOf({ file, symbol }: Spot, ranking: Ranking): Promise<Related[]> {
  const [test] = testsNamedAfter(ranking.corpus, file);
  if (symbol) return testOf({ file, symbol }, ranking);
  if (!test?.analysis.lineKinds.length) return [];
  return [
    {
      file: test,
      lines: [1, Math.min(SHORT.enclosing, test.analysis.lineKinds.length)],
      reason: 'tests this file',
    },
  ];
}
