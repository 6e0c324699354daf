import { mapInBatches } from '../../base/batches';
import { append, best } from '../../base/collections';
import type { Corpus, IndexedFile } from '../../index/corpus';
import { unpackSymbols } from '../../index/packed-symbols';
import { isOwnWork, roleOf } from '../../index/roles';
import { shownName } from '../../index/shown-symbols';
import { codeTextOf } from '../../languages/code-text';
import { fullNameOf } from '../../languages/enclosing';
import { isCallable } from '../../languages/symbols';
import { lineCount, type LineRange } from '../../text/ranges';
import { keysOf, likeness, shapeOf, tokensOf } from './shapes';

export interface Copies {
  /** How alike the first is to the least alike of the others, from 0 to 1. */
  similarity: number;
  functions: { path: string; lines: LineRange; name: string }[];
}

interface Shaped {
  path: string;
  lines: LineRange;
  name: string;
  shape: Uint32Array;
}

interface Group {
  similarity: number;
  members: Shaped[];
}

const LEAST_LIKENESS = 0.8;
/** Shorter functions are alike by chance. */
const LEAST = { lines: 5, runs: 25 };
/** A function is compared with this many others for each of its keys, which keeps the search linear. */
const MAX_RIVALS = 12;

/** Groups of functions that are nearly the same, those with the most repeated lines first. */
export async function findCopies(corpus: Corpus, files: IndexedFile[]): Promise<Copies[]> {
  const code = files.filter((file) => file.language.category === 'code' && isOwnWork(file));
  // Tests repeat themselves on purpose, so they count only when nothing else is asked about.
  const source = code.filter((file) => roleOf(file) === 'source');
  const functions = await mapInBatches(source.length > 0 ? source : code, (file) =>
    functionsOf(corpus, file),
  );
  const groups = withoutInner(groupAlike(functions.flat()).filter(({ members }) => members.length > 1));
  const repeatedLines = ({ members }: Group) => (members.length - 1) * lineCount(members[0]!.lines);
  return mapInBatches(best(groups, Infinity, repeatedLines), async ({ similarity, members }) => ({
    similarity: Math.floor(100 * similarity) / 100,
    functions: await Promise.all(
      members.map(async ({ path, lines, name }) => ({ path, lines, name: await shownName(name) })),
    ),
  }));
}

async function functionsOf(corpus: Corpus, file: IndexedFile): Promise<Shaped[]> {
  const symbols = unpackSymbols(file.analysis);
  const long = symbols.filter(
    (it) => isCallable(it) && lineCount([it.signature[0], it.lines[1]]) >= LEAST.lines,
  );
  const text = long.length > 0 ? await corpus.read(file) : undefined;
  if (text === undefined) return [];
  const code = codeTextOf(text, file.language).code.split('\n');
  return long.flatMap((symbol) => {
    // Only the body: overrides share a long signature without being copies.
    const shape = shapeOf(tokensOf(code.slice(symbol.signature[1], symbol.lines[1]).join('\n')));
    const lines: LineRange = [symbol.signature[0], symbol.lines[1]];
    return shape.length < LEAST.runs
      ? []
      : { path: file.path, lines, name: fullNameOf(symbols, symbol), shape };
  });
}

const holds = (outer: Shaped, inner: Shaped) =>
  outer !== inner &&
  outer.path === inner.path &&
  outer.lines[0] <= inner.lines[0] &&
  inner.lines[1] <= outer.lines[1];

function groupAlike(functions: Shaped[]): Group[] {
  const groups: Group[] = [];
  const byKey = new Map<number, Group[]>();
  for (const it of functions) {
    const keys = keysOf(it.shape);
    let closest: Group | undefined;
    let most = LEAST_LIKENESS;
    for (const group of new Set(keys.flatMap((key) => byKey.get(key)?.slice(-MAX_RIVALS) ?? []))) {
      const value = holds(group.members[0]!, it) ? 0 : likeness(group.members[0]!.shape, it.shape);
      if (value >= most) [closest, most] = [group, value];
    }
    if (closest) {
      if (holds(closest.members.at(-1)!, it)) continue;
      closest.members.push(it);
      closest.similarity = Math.min(closest.similarity, most);
    } else {
      const group = { similarity: 1, members: [it] };
      groups.push(group);
      for (const key of keys) append(byKey, key, group);
    }
  }
  return groups;
}

/** The functions inside two copies are copies too, and no news. */
function withoutInner(groups: Group[]): Group[] {
  const byPath = new Map<string, Shaped[]>();
  for (const { members } of groups) for (const it of members) append(byPath, it.path, it);
  return groups.filter(
    ({ members }) => !members.every((it) => byPath.get(it.path)!.some((outer) => holds(outer, it))),
  );
}
