import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { pithFolder } from '../../src/engine/base/home';

const pathOf = (name: string) => join(pithFolder('cache'), 'bench', name.replaceAll('/', '+'));

/** Undefined unless it was written with the same `version`. */
export function readCache(name: string, version: string): unknown {
  if (!existsSync(pathOf(name))) return undefined;
  const stored = deserialize(readFileSync(pathOf(name))) as { version: string; value: unknown };
  return stored.version === version ? stored.value : undefined;
}

export function writeCache(name: string, version: string, value: unknown): void {
  mkdirSync(pathOf(''), { recursive: true });
  const temporary = pathOf(`${name}.${process.pid}`);
  writeFileSync(temporary, serialize({ version, value }));
  renameSync(temporary, pathOf(name));
}

/** For what never changes, such as the files of a commit. */
export async function remember(name: string, compute: () => Promise<string>): Promise<string> {
  let text = readCache(name, '') as string | undefined;
  if (text === undefined) writeCache(name, '', (text = await compute()));
  return text;
}
