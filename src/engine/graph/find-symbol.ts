import { append } from '../base/collections';
import { PithError } from '../base/errors';
import { nearest } from '../base/nearest';
import { modulePathOf } from '../base/paths';
import type { Root } from '../files/roots';
import type { Corpus, IndexedFile } from '../index/corpus';
import { filesDefining } from '../index/holders';
import { filesWithMember } from '../index/names';
import { nearestNames } from '../index/near-names';
import { roleOf } from '../index/roles';
import { findTarget, requireTarget } from '../index/targets';
import { languageOf } from '../languages/registry';
import { componentOf, type Definition, definitionsIn, innermostByLine, membersIn } from './definitions';

const MAX_CANDIDATES = 12;

const isInCode = ({ symbol, file }: Definition) =>
  symbol.kind !== 'section' && file.language.category === 'code';

/** A narrower choice is taken whenever it leaves something. */
const PREFERENCES: ((definition: Definition, name: string) => boolean)[] = [
  isInCode,
  ({ file }) => roleOf(file) === 'source',
  ({ qualifiedName }, name) => qualifiedName === name,
  // A constructor has the name of its class, and so has an `impl` block in Rust.
  ({ symbol, owner }) => symbol.name !== owner,
  ({ symbol, file }) => !(file.language.id === 'rust' && symbol.kind === 'class'),
  ({ file }) => !/\.(?:d\.[cm]?ts|pyi)$/.test(file.path),
];

/**
 * The symbol that `name`, `Class.method`, `path#name` or `path:line` means. Several definitions are overloads of it,
 * or its declaration and its body. Throws if there is none, or if there are several symbols to choose from.
 */
export async function findSymbol(corpus: Corpus, roots: Root[], reference: string): Promise<Definition[]> {
  const typed = reference.trim().replace(/\(\)$/, '');
  if (/.:\d+$/.test(typed)) return [await symbolAtLine(corpus, roots, typed)];
  const [, path, rest = typed] = /^([^#]*[./][^#]*)(?<!\.)#(.+)$/s.exec(typed) ?? afterColon(typed) ?? [];
  const parts = rest.split(/::|\.|(?<=\w)#|\\/);
  const name = parts.join('.');
  const within = path === undefined ? undefined : requireTarget(corpus, roots, path).files;

  let found: Definition[] = [];
  const files = new Set([rest, parts.at(-1)!].flatMap((it) => filesDefining(within ?? corpus.files, it)));
  for (const file of files)
    for (const it of await definitionsIn(corpus, file)) if (isCalled(it, name)) found.push(it);
  if (found.length === 0)
    found = (within ?? corpus.files)
      .flatMap((file) => componentOf(file) ?? [])
      .filter((it) => isCalled(it, name));
  if (!found.some(isInCode))
    for (const file of filesWithMember(within ?? corpus.files, parts.at(-1)!))
      found.push(...(await membersIn(corpus, file)).filter((it) => isCalled(it, name)));
  if (found.length === 0) throw await notFound(corpus, typed, parts, within);

  for (const isPreferred of PREFERENCES) {
    const preferred = found.filter((it) => isPreferred(it, name));
    if (preferred.length > 0) found = preferred;
  }
  const symbols = new Map<string, Definition[]>();
  for (const it of found) append(symbols, identityOf(it), it);
  if (symbols.size > 1)
    throw ambiguous(
      typed,
      [...symbols.values()].map(([first]) => first!),
    );
  return found;
}

/** `cart.py:total`, and `test_cart.py::TestCart::test_total` as pytest writes it. */
function afterColon(typed: string): RegExpExecArray | undefined {
  const match = /^(.+?\.\w+)::?([\p{L}_$].*)$/u.exec(typed);
  return match && languageOf(match[1]!).category === 'code' ? match : undefined;
}

/** What only looks like a path counts too, so that the error names the nearest paths and not symbols. */
export function namesPath(corpus: Corpus, roots: Root[], target: string): boolean {
  if (/:\d+$/.test(target) || afterColon(target)) return false;
  if (findTarget(corpus, roots, target).files.length > 0) return true;
  const hasExtension = /^[a-z][^.]*\.\w{1,4}$/.test(target) && languageOf(target).category === 'code';
  return !target.includes('#') && (target.includes('/') || hasExtension);
}

/** What to type to get this definition and no other. */
export const referenceTo = ({ file, qualifiedName }: Definition) => `${file.path}#${qualifiedName}`;

/** The name may start with the module's, as in `auth.session.refresh`. */
function isCalled({ file, qualifiedName }: Definition, name: string): boolean {
  const module = modulePathOf(file.path).replaceAll('/', '.');
  const folder = file.path.split('/').at(-2);
  const own = qualifiedName.replaceAll('::', '.');
  return `.${module}.${own}`.endsWith(`.${name}`) || `${folder}.${own}` === name;
}

/** In C, a header and a source file hold one symbol between them. */
function identityOf({ file, qualifiedName }: Definition): string {
  return /^c(?:pp)?$/.test(file.language.id) ? qualifiedName : `${file.path}#${qualifiedName}`;
}

async function symbolAtLine(corpus: Corpus, roots: Root[], typed: string): Promise<Definition> {
  const { files, lines } = requireTarget(corpus, roots, typed);
  const found = lines && innermostByLine(await definitionsIn(corpus, files[0]!))[lines[0]];
  if (found) return found;
  throw new PithError(
    'not-found',
    `No symbol is defined at ${typed}. "pith explain ${files[0]!.path}" lists the file's symbols.`,
  );
}

async function notFound(corpus: Corpus, typed: string, parts: string[], within?: IndexedFile[]) {
  const name = parts.at(-1)!;
  const files = within ?? corpus.files;
  let hints = nearestNames({ ...corpus, files }, name, 3);
  if (parts.length > 1) {
    const qualified: string[] = [];
    for (const hint of new Set([name, ...hints]))
      for (const file of filesDefining(files, hint).slice(0, MAX_CANDIDATES))
        for (const it of await definitionsIn(corpus, file))
          if (it.symbol.name === hint) qualified.push(it.qualifiedName);
    if (qualified.length > 0) hints = [nearest(parts.join('.'), qualified)];
  }
  const hint = hints.length > 0 ? `Did you mean ${hints.join(' or ')}? ` : '';
  return new PithError(
    'not-found',
    `No symbol "${typed.slice(0, 300)}" is defined in the workspace. ${hint}"pith symbols" searches by part of a name.`,
  );
}

function ambiguous(typed: string, candidates: Definition[]): PithError {
  const lines = candidates
    .slice(0, MAX_CANDIDATES)
    .map((it) => `\n  ${referenceTo(it)}  (${it.symbol.kind}, line ${it.symbol.signature[0]})`);
  const more = candidates.length > MAX_CANDIDATES ? `\n  and ${candidates.length - MAX_CANDIDATES} more` : '';
  return new PithError(
    'invalid-input',
    `"${typed}" names ${candidates.length} symbols. Give one of:${lines.join('')}${more}`,
  );
}
