import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { Language, Parser, Query, type Tree } from 'web-tree-sitter';
import { assetPath } from '../../base/assets';
import { remembered } from '../../base/collections';
import { messageOf, PithError } from '../../base/errors';
import type { Grammar } from '../language';
import { SYMBOL_KINDS } from '../symbols';

let runtime: Promise<void> | undefined;

/** Each is loaded once per thread. A failure is remembered too, as WebAssembly cannot be unloaded. */
const parserOf = remembered(async ({ wasm }: Grammar): Promise<Parser> => {
  await (runtime ??= Parser.init({ locateFile: () => locate('web-tree-sitter.wasm') }));
  return createParser(locate(wasm));
});

export const queryOf = remembered(async (grammar: Grammar) =>
  compileQuery((await parserOf(grammar)).language!, grammar.queries.map(locate)),
);

/** Far more than sound code needs even on a busy machine, so that results do not depend on the load. */
export const timeLimitFor = (text: string) => 3000 + text.length / 500;

/** A tree for the caller to delete, or undefined if the time runs out. */
export async function parseInTime(grammar: Grammar, text: string, limitMs = timeLimitFor(text)) {
  const parser = await parserOf(grammar);
  const deadline = performance.now() + limitMs;
  const tree: Tree | null = parser.parse(text, null, {
    progressCallback: () => performance.now() >= deadline,
  });
  // Or the next parse would resume this one.
  if (!tree) parser.reset();
  return tree ?? undefined;
}

const locate = (path: string) => resolve(assetPath('languages'), path);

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
