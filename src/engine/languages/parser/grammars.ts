import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { Language, Parser, Query } from 'web-tree-sitter';
import { assetPath } from '../../base/assets';
import { messageOf, PithError } from '../../base/errors';
import type { Grammar } from '../language';
import { SYMBOL_KINDS } from '../symbols';

interface LoadedGrammar {
  parser: Parser;
  query: Query;
}

let runtime: Promise<void> | undefined;
const loaded = new WeakMap<Grammar, Promise<LoadedGrammar>>();

/** Loads a grammar once per thread. A failure is remembered too, as WebAssembly cannot be unloaded. */
export function loadGrammar(grammar: Grammar): Promise<LoadedGrammar> {
  if (!loaded.has(grammar)) loaded.set(grammar, load(grammar));
  return loaded.get(grammar)!;
}

const locate = (path: string) => resolve(assetPath('languages'), path);

async function load({ wasm, queries }: Grammar): Promise<LoadedGrammar> {
  await (runtime ??= Parser.init({ locateFile: () => locate('web-tree-sitter.wasm') }));
  const parser = await createParser(locate(wasm));
  return { parser, query: await compileQuery(parser.language!, queries.map(locate)) };
}

async function createParser(path: string): Promise<Parser> {
  try {
    const language = await Language.load(await readFile(path));
    return new Parser().setLanguage(language);
  } catch (error) {
    throw new PithError(
      'bad-config',
      `Cannot load the grammar ${path}: ${messageOf(error) || 'it is not a current tree-sitter grammar'}. Build it again with "tree-sitter build --wasm".`,
    );
  }
}

async function compileQuery(language: Language, paths: string[]): Promise<Query> {
  try {
    const sources = await Promise.all(paths.map((path) => readFile(path, 'utf8')));
    const query = new Query(language, sources.join('\n'));
    const captures = new Set(query.captureNames);
    if (captures.has('name') && SYMBOL_KINDS.some((kind) => captures.has(kind))) return query;
    query.delete();
    throw new Error('it must capture @name and a kind, such as @function');
  } catch (error) {
    throw new PithError(
      'bad-config',
      `Cannot use the query ${paths.join(' with ')}: ${messageOf(error)}. Correct it, then restart Pith; docs/languages.md has the format.`,
    );
  }
}
