/** What a note is about, and whether that has changed since. */
import { hash } from 'node:crypto';
import { PithError } from '../../base/errors';
import type { Root } from '../../files/roots';
import { type Definition, definitionsIn, membersIn } from '../../graph/definitions';
import { findSymbol, referenceTo } from '../../graph/find-symbol';
import type { Corpus, IndexedFile } from '../../index/corpus';
import { pathIndexOf } from '../../index/path-index';
import { sourceTextOf } from '../../index/source-text';
import { findTarget, requireTarget, toWorkspacePath } from '../../index/targets';
import { textIn } from '../../text/redacted-text';
import type { NoteContent } from './note-file';

/** Each typed file, folder or symbol as a note stores it. */
export async function tieTo(
  corpus: Corpus,
  roots: Root[],
  typed: string[],
): Promise<Omit<NoteContent, 'text'>> {
  const about = new Set<string>();
  for (const text of typed) {
    const isPath =
      !/:\d+$/.test(text) &&
      (findTarget(corpus, roots, text).files.length > 0 || /^[^#]*\/[^#]*$/.test(text));
    if (!isPath) about.add(referenceTo((await findSymbol(corpus, roots, text))[0]!));
    else {
      const { files, isOneFile } = requireTarget(corpus, roots, text);
      about.add(isOneFile ? files[0]!.path : toWorkspacePath(roots, text) || '.');
    }
  }
  const seen: NoteContent['seen'] = {};
  for (const target of about) {
    const digest = await digestOf(corpus, target);
    if (digest) seen[target] = digest;
  }
  return { about: [...about], seen };
}

function splitTarget(corpus: Corpus, target: string): { path: string; symbol?: string } {
  const at = pathIndexOf(corpus).byPath.has(target) ? -1 : target.indexOf('#');
  return at < 0 ? { path: target } : { path: target.slice(0, at), symbol: target.slice(at + 1) };
}

/** Those of a note's targets that have changed or gone. */
export async function staleTargets(corpus: Corpus, { about, seen }: NoteContent): Promise<string[]> {
  const stale: string[] = [];
  for (const target of about) {
    const digest = await digestOf(corpus, target);
    if (digest === undefined || (Object.hasOwn(seen, target) && seen[target] !== digest)) stale.push(target);
  }
  return stale;
}

/** Undefined if it is gone, and empty for a folder. White space does not count, so a formatter makes no note stale. */
async function digestOf(corpus: Corpus, target: string): Promise<string | undefined> {
  const { path, symbol } = splitTarget(corpus, target);
  const { files, isOneFile } = findTarget(corpus, [], path);
  if (files.length === 0 && !/[/#]/.test(target)) return (await homeOfSymbol(corpus, target)) && '';
  if (!isOneFile || !files[0]) return files.length > 0 ? '' : undefined;
  const source = await sourceTextOf(corpus, files[0]);
  if (!source) return undefined;
  const texts =
    symbol === undefined
      ? [source.text]
      : (await definitionsCalled(corpus, files[0], symbol)).map((it) => textIn(source, it.symbol.lines));
  // The letter keeps YAML from reading it as a number.
  return texts.length > 0 ? `h${hash('sha1', texts.join('').replace(/\s+/g, '')).slice(0, 11)}` : undefined;
}

async function definitionsCalled(corpus: Corpus, file: IndexedFile, name: string): Promise<Definition[]> {
  const isCalled = (it: Definition) =>
    it.qualifiedName === name || (it.symbol.name === name && !name.includes('.'));
  const found = (await definitionsIn(corpus, file)).filter(isCalled);
  return found.length > 0 ? found : (await membersIn(corpus, file)).filter(isCalled);
}

/** By hand, a symbol may be written without its file. */
function homeOfSymbol(corpus: Corpus, name: string): Promise<string | undefined> {
  return findSymbol(corpus, [], name).then(
    ([first]) => first!.file.path,
    // A name with several definitions is still there.
    (error: unknown) => (error instanceof PithError && error.code === 'invalid-input' ? name : undefined),
  );
}
