import { append } from '../base/collections';
import { PithError } from '../base/errors';
import { type Definition, definitionsIn, isConstructor } from '../graph/definitions';
import { findSymbol } from '../graph/find-symbol';
import { occurrencesOf } from '../graph/occurrences';
import { type Usage, usagesOf } from '../graph/usages/usages';
import type { Corpus, IndexedFile } from '../index/corpus';
import { filesMentioning } from '../index/holders';
import { codeTextOf } from '../languages/code-text';
import { areKin } from '../languages/dialects';
import { textOf } from './document';
import { type Doubt, renameIn } from './rename-in-file';
import { leftoversOf } from './rename-leftovers';
import type { Worktable } from './worktable';

const IDENTIFIER = /^[\p{L}_$][\p{L}\p{N}_$]*$/u;
/** The grammars of these languages take a keyword for a name, so the check of the syntax would not. */
const TAKES_KEYWORDS = /^(?:javascript|typescript|tsx|python)$/;
const RESERVED = new Set(
  'await break class continue else finally for if import in return try while with yield'.split(' '),
);
const MAX_FILES_FOR_DOUBTS = 200;

/** Changes the definition, and each use that an import or a declaration proves. Returns what may be left. */
export async function renameSymbol(table: Worktable, reference: string, typedName: string): Promise<Doubt[]> {
  const { corpus } = table;
  const overloads = await findSymbol(corpus, table.checkout.roots, reference);
  const target = overloads[0]!;
  const { name } = target.symbol;
  // JavaScript's `#total` stays private.
  const newName = name.startsWith('#') ? typedName.replace(/^#?/, '#') : typedName;
  checkNames(target, newName);

  const usagesByFile = new Map<IndexedFile, Usage[]>(overloads.map(({ file }) => [file, []]));
  const doubts: Doubt[] = [];
  const onUnlikely = (file: IndexedFile, line: number) => doubts.push(byNameAt(file, line));
  for (const usage of await usagesOf(corpus, overloads, { onUnlikely }))
    append(usagesByFile, usage.file, usage);

  const changed = new Set<IndexedFile>();
  for (const [file, usages] of usagesByFile) {
    const declared = await declarationsIn(corpus, file, overloads);
    const isSure = declared.length > 0 || usages.some(({ places }) => places.some((it) => !it.isByName));
    if (isSure) {
      changed.add(file);
      await checkFree(table, file, target, newName);
      doubts.push(...renameIn(await table.open(file.path), file, { name, newName, declared, usages }));
    } else doubts.push(...usages.map(({ line }) => byNameAt(file, line)));
  }
  if (target.owner) doubts.push(...(await namesakesOf(corpus, overloads)));
  const listed = new Map(doubts.map((it) => [`${it.line} ${it.path}`, it]));
  for (const it of await leftoversOf(corpus, target, changed))
    if (!listed.has(`${it.line} ${it.path}`)) listed.set(`${it.line} ${it.path}`, it);
  return [...listed.values()];
}

const byNameAt = ({ path }: IndexedFile, line: number): Doubt => ({
  path,
  line,
  reason: 'matched by name alone',
});

function checkNames(target: Definition, newName: string): void {
  const { symbol, file, owner } = target;
  if (isConstructor(target))
    throw new PithError(
      'edit-refused',
      `A constructor's name is not free to choose. Rename ${owner} itself.`,
    );
  const start = Number(symbol.name.startsWith('#'));
  const odd = [symbol.name, newName].find((name) => !IDENTIFIER.test(name.slice(start)));
  if (odd !== undefined)
    throw new PithError(
      'invalid-input',
      `"${odd}" is not a plain name. Use letters, digits and underscores.`,
    );
  if (!owner && RESERVED.has(newName) && TAKES_KEYWORDS.test(file.language.id))
    throw new PithError('invalid-input', `"${newName}" is a keyword. Choose another name.`);
}

/** The lines that declare it. A constructor that has its class's name is one of them. */
async function declarationsIn(corpus: Corpus, file: IndexedFile, overloads: Definition[]) {
  const own = overloads.filter((it) => it.file === file);
  if (own.length === 0) return [];
  const { name } = own[0]!.symbol;
  const constructors = (await definitionsIn(corpus, file)).filter(
    (it) =>
      it.owner === name && it.symbol.name === name && /^(?:java|csharp|cpp|dart)$/.test(file.language.id),
  );
  return [...own, ...constructors].map(({ symbol }) => symbol.signature);
}

async function checkFree(table: Worktable, file: IndexedFile, target: Definition, newName: string) {
  const line = await lineOfClash(table, file, target, newName);
  if (line)
    throw new PithError(
      'edit-refused',
      `${newName} already means something at ${file.path}:${line}. Choose another name.`,
    );
}

/** A member clashes only with another of its type. Any other symbol clashes with each unqualified use of the name. */
async function lineOfClash(table: Worktable, file: IndexedFile, target: Definition, newName: string) {
  const document = await table.open(file.path);
  if (!target.owner) {
    const source = codeTextOf(textOf(document), file.language);
    return [...occurrencesOf(source, [newName])].find(({ chain }) => chain === newName)?.line;
  }
  if (file !== target.file) return undefined;
  const definitions = await definitionsIn(table.corpus, file);
  return definitions.find((it) => it.owner === target.owner && it.symbol.name === newName)?.symbol
    .signature[0];
}

/** A method of the same name may override this one, or implement it. */
async function namesakesOf(corpus: Corpus, overloads: Definition[]): Promise<Doubt[]> {
  const target = overloads[0]!;
  const { name } = target.symbol;
  const kin = corpus.files.filter((file) => areKin(file, target.file));
  const doubts: Doubt[] = [];
  for (const file of filesMentioning(kin, name).slice(0, MAX_FILES_FOR_DOUBTS)) {
    const isHome = overloads.some((it) => it.file === file);
    for (const { symbol, owner } of await definitionsIn(corpus, file)) {
      if (symbol.name !== name || !owner || (isHome && owner === target.owner)) continue;
      doubts.push({ path: file.path, line: symbol.signature[0], reason: 'a definition of the same name' });
    }
  }
  return doubts;
}
