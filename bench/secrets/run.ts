/** Lists every redaction in real repositories, for a reader to judge, and times the search. */
import { execFileSync } from 'node:child_process';
import { hash } from 'node:crypto';
import { basename, dirname, resolve } from 'node:path';
import { Command, Option } from 'commander';
import { MAX_FILE_BYTES } from '../../src/engine/base/limits';
import { isSecretFile } from '../../src/engine/files/secret-files';
import { languageOf } from '../../src/engine/languages/registry';
import { findSecrets } from '../../src/engine/text/secrets/find';
import { blobReader } from '../ranking/blob-reader';

const CONTEXT = 60;

const command = new Command('bench:secrets')
  .argument('<clones...>', 'git repositories, bare or not')
  .addOption(new Option('--half <half>', 'use only this half of them').choices(['tuning', 'held']))
  .option('--files <n>', 'use at most this many files of each', Number, 500)
  .parse();
const { half, files: most } = command.opts<{ half?: string; files: number }>();

const nameOf = (clone: string) =>
  basename(/^(?:repo|\.git)$/.test(basename(clone)) ? dirname(clone) : clone).replace('+', '/');
const halfOf = (name: string) => (hash('sha1', name, 'buffer')[0]! % 2 === 0 ? 'tuning' : 'held');

/** In the order of their hashes, so that the first of them are a fair sample. */
function blobsOf(clone: string): { id: string; path: string }[] {
  const tree = execFileSync('git', ['ls-tree', '-rz', 'HEAD'], { cwd: clone, maxBuffer: 2 ** 28 });
  return [...tree.toString().matchAll(/100\d+ blob (\w+)\t([^\0]+)/g)]
    .map(([, id, path]) => ({ id: id!, path: path! }))
    .filter(({ path }) => !isSecretFile(path))
    .sort((a, b) => (a.id < b.id ? -1 : 1));
}

async function* textsOf(clone: string) {
  const reader = blobReader(clone);
  try {
    let count = 0;
    for (const { id, path } of blobsOf(clone)) {
      const bytes = await reader.read(id);
      if (!bytes || bytes.length > MAX_FILE_BYTES || bytes.includes(0)) continue;
      yield { path, text: bytes.toString() };
      if (++count === most) return;
    }
  } finally {
    reader.close();
  }
}

const total = { repositories: 0, files: 0, characters: 0, redactions: 0, redactedFiles: 0, ms: 0 };
for (const clone of command.args.map((it) => resolve(it))) {
  const name = nameOf(clone);
  if (half && halfOf(name) !== half) continue;
  total.repositories++;
  for await (const { path, text } of textsOf(clone)) {
    const began = performance.now();
    const secrets = await findSecrets(text, languageOf(path, text));
    total.ms += performance.now() - began;
    total.files++;
    total.characters += text.length;
    total.redactions += secrets.length;
    if (secrets.length > 0) total.redactedFiles++;
    for (const { start, end, kind } of secrets) {
      const before = text
        .slice(Math.max(0, start - CONTEXT), start)
        .split('\n')
        .at(-1)!
        .trimStart();
      const value = text.slice(start, Math.min(end, start + CONTEXT));
      const rest = text.slice(end, end + CONTEXT / 3).split('\n')[0]!;
      const line = text.slice(0, start).split('\n').length;
      console.log(
        [name, `${path}:${line}`, kind, `${before}«${value}»${rest}`.replace(/\s/g, ' ')].join('\t'),
      );
    }
  }
}
console.error({ ...total, ms: Math.round(total.ms) });
