/** The uses of a symbol by the graph, and those of a key, a field or a string by exact text. */
import { PithError } from '../base/errors';
import type { Root } from '../files/roots';
import type { Definition } from '../graph/definitions';
import { findSymbol } from '../graph/find-symbol';
import { lastPart } from '../graph/occurrences';
import { type Usage, usagesOf } from '../graph/usages/usages';
import type { Corpus } from '../index/corpus';
import { filesDefiningAny } from '../index/holders';
import { sourceTextOf } from '../index/source-text';
import { textIn } from '../text/redacted-text';
import { hashTerm } from '../text/terms';
import { findExactText } from './exact-text';
import type { FileHits } from './grep';

export type Uses =
  | { definition: Definition; usages: Usage[]; throughBase: Usage[]; unlikely: number }
  | { definition?: Definition; text: string; found: FileHits[] };

const MAX_TEXT_LINES = 1000;
const SETTING = /^[A-Z][A-Z\d]*(?:_[A-Z\d]+)*$/;

export async function findUses(corpus: Corpus, roots: Root[], reference: string): Promise<Uses> {
  const asText = async (text: string, definition?: Definition) => ({
    definition,
    text,
    found: await findExactText(corpus, text, MAX_TEXT_LINES),
  });
  let overloads: Definition[];
  try {
    overloads = await findSymbol(corpus, roots, reference);
  } catch (error) {
    if (!(error instanceof PithError) || !mayBeText(corpus, reference, error)) throw error;
    const uses = await asText((await fieldIn(corpus, roots, reference)) ?? reference);
    if (uses.found.length === 0) throw error;
    return uses;
  }
  const definition = overloads[0]!;
  const { name, kind } = definition.symbol;
  // A key of a data file or a heading, which no import leads to.
  if (kind === 'section') return asText(name, definition);
  let unlikely = 0;
  const usages = await usagesOf(corpus, overloads, { onUnlikely: () => unlikely++ });
  // A constant of a settings file is read by its name, as in `config["DEBUG"]`.
  if (usages.length === 0 && kind === 'variable' && reference === name && SETTING.test(name)) {
    const uses = await asText(name, definition);
    if (uses.found.some(({ file, count }) => file !== definition.file || count > 1)) return uses;
  }
  // Python does not hold an override to its base's signature, so a call of the base is not a use of it.
  const isApart = ({ through }: Usage) => through !== undefined && definition.file.language.id === 'python';
  return {
    definition,
    usages: usages.filter((it) => !isApart(it)),
    throughBase: usages.filter(isApart),
    unlikely,
  };
}

/** A key that several data files have is one key, but several functions of one name are to be chosen from. */
function mayBeText({ files }: Corpus, reference: string, { code }: PithError): boolean {
  if (code !== 'invalid-input') return code === 'not-found';
  const sources = files.filter(({ language }) => language.category === 'code');
  return filesDefiningAny(sources, [hashTerm(lastPart(reference))]).length === 0;
}

/** The `items` of `Cart.items`, if the code of `Cart` has that word. */
async function fieldIn(corpus: Corpus, roots: Root[], reference: string): Promise<string | undefined> {
  const [, owner, field] = /^(\S+)(?:\.|::)(\w+)$/.exec(reference) ?? [];
  if (!owner || !field) return undefined;
  const owners = await findSymbol(corpus, roots, owner).catch((error: unknown) => {
    if (error instanceof PithError) return [];
    throw error;
  });
  for (const { file, symbol } of owners) {
    const source = await sourceTextOf(corpus, file);
    if (source && textIn(source, symbol.lines).split(/\W+/).includes(field)) return field;
  }
  return undefined;
}
