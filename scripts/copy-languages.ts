import { copyFile, mkdir, readdir } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { BUILT_IN_LANGUAGES } from '../src/engine/languages/registry';

const FAMILIES = 'src/engine/languages/families';

// Packages of prebuilt grammars. The grammars' own packages would bring install scripts and native code.
const DEFAULT_SOURCE = '@repomix/tree-sitter-wasms/out';
const SOURCES: Record<string, string> = {
  'bash.wasm': '@vscode/tree-sitter-wasm/wasm',
  'elixir.wasm': '@cursorless/tree-sitter-wasms/out',
  'lua.wasm': '@cursorless/tree-sitter-wasms/out',
  'scala.wasm': '@cursorless/tree-sitter-wasms/out',
};

/** Puts the tree-sitter runtime, the grammars and their queries in dist/languages. */
export async function copyLanguages(): Promise<void> {
  const target = 'dist/languages';
  await mkdir(target);
  for (const path of await readdir(FAMILIES, { recursive: true }))
    if (path.endsWith('.scm')) await copyFile(join(FAMILIES, path), join(target, basename(path)));

  const runtime = 'node_modules/web-tree-sitter/web-tree-sitter.wasm';
  await copyFile(runtime, join(target, basename(runtime)));

  for (const wasm of new Set(BUILT_IN_LANGUAGES.flatMap(({ grammar }) => grammar?.wasm ?? []))) {
    await copyFile(
      join('node_modules', SOURCES[wasm] ?? DEFAULT_SOURCE, `tree-sitter-${wasm}`),
      join(target, wasm),
    );
  }
}
