import { createHash } from 'node:crypto';
import { copyFile, readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Metafile } from 'esbuild';
import o200k from 'js-tiktoken/ranks/o200k_base';
import * as z from 'zod';
import { WASM_MODULES } from '../src/engine/base/wasm';
import { configSchema } from '../src/engine/files/config/config-schema';
import { INDEX_VERSION_FILE } from '../src/engine/index/cache/index-file';
import { packVocabulary, VOCABULARY_FILE } from '../src/engine/text/tokens/vocabulary';
import { BUILD_FILE } from '../src/operations/sharing/listings';

export async function writeEngineData(): Promise<void> {
  await Promise.all([
    writeFile(join('dist', VOCABULARY_FILE), packVocabulary(o200k.pat_str, tokensInRankOrder())),
    writeFile(
      'dist/pith.config.schema.json',
      JSON.stringify({ ...z.toJSONSchema(configSchema, { target: 'draft-7' }), allowTrailingCommas: true }),
    ),
    copyFile('node_modules/sql.js/dist/sql-wasm.wasm', 'dist/sql-wasm.wasm'),
  ]);
}

/** Each line of js-tiktoken's table is a label, the rank of its first token, and tokens in base64. */
function tokensInRankOrder(): Uint8Array[] {
  const tokens: Uint8Array[] = [];
  for (const line of o200k.bpe_ranks.split('\n').filter(Boolean)) {
    const [, firstRank, ...encoded] = line.split(' ');
    encoded.forEach((token, index) => (tokens[Number(firstRank) + index] = Buffer.from(token, 'base64')));
  }
  return tokens;
}

const INDEX_SOURCES = [
  'index/passes/worker.ts',
  'index/cache/database.ts',
  'index/commit-log.ts',
  'files/git/commits.ts',
];

/** Hashes all that decides what the index holds, so that nobody has to remember to raise a version number. */
export async function writeIndexVersion({ inputs }: Metafile): Promise<void> {
  const paths = new Set(INDEX_SOURCES.map((path) => `src/engine/${path}`));
  for (const path of paths)
    for (const used of inputs[path]!.imports) if (used.path in inputs) paths.add(used.path);
  for (const entry of await readdir('dist/languages', { recursive: true, withFileTypes: true })) {
    if (entry.isFile()) paths.add(join(entry.parentPath, entry.name));
  }
  for (const name of WASM_MODULES) paths.add(join('dist', `${name}.wasm`));
  const hash = createHash('sha1');
  for (const path of [...paths].sort()) hash.update(await readFile(path));
  await writeFile(join('dist', INDEX_VERSION_FILE), hash.digest('hex'));
}

/** Only processes with the same code share an engine. */
export async function writeBuildId({ outputs }: Metafile): Promise<void> {
  const hash = createHash('sha1');
  for (const path of [...Object.keys(outputs).sort(), join('dist', INDEX_VERSION_FILE)])
    hash.update(await readFile(path));
  await writeFile(join('dist', BUILD_FILE), hash.digest('hex'));
}
