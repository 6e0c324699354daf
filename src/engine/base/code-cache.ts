/** Runs a script with the code that V8 compiled for it last time. Node 20 has no such cache of its own. */
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { cachedDataVersionTag } from 'node:v8';
import { Script } from 'node:vm';
import { crc32 } from 'node:zlib';
import { assetPath } from './assets';
import { pithFolder } from './home';

const HOUR_MS = 3_600_000;
const UNUSED_MS = 7 * 24 * HOUR_MS;
const CHECKSUM_BYTES = 4;

/** What scripts/build-script.ts wraps a bundle in. */
type Wrapper = (require: NodeJS.Require, load: (path: string) => Promise<unknown>, meta: ImportMeta) => void;

/** Each `use` has its own cache, of the functions that it calls. */
export function runScript(name: string, use: string): void {
  const filename = assetPath(name);
  // V8 itself compares no more of the script than its length.
  const { ino, size, ctimeMs } = statSync(filename);
  const key = [ino, size, ctimeMs, cachedDataVersionTag(), crc32(use)].join('-');
  const path = join(pithFolder('cache'), 'code', `${key}.bin`);
  const cached = readCode(path);
  const script = new Script(readFileSync(filename, 'utf8'), { filename, cachedData: cached?.code });
  // Renewed now and then, it gains the functions that earlier runs did not reach.
  if (!cached || cached.ageMs > HOUR_MS || script.cachedDataRejected)
    process.once('exit', (code) => code === 0 && writeCode(path, script));
  (script.runInThisContext() as Wrapper)(createRequire(filename), (it) => import(it), import.meta);
}

/** V8 trusts what it is given, so it must be whole, and this user's own. */
function readCode(path: string): { code: Buffer; ageMs: number } | undefined {
  try {
    const { uid, mode, mtimeMs } = statSync(path);
    if (process.getuid && (uid !== process.getuid() || (mode & 0o077) !== 0)) return undefined;
    const bytes = readFileSync(path);
    const code = bytes.subarray(0, -CHECKSUM_BYTES);
    return bytes.readUInt32LE(code.length) === crc32(code)
      ? { code, ageMs: Date.now() - mtimeMs }
      : undefined;
  } catch {
    return undefined;
  }
}

function writeCode(path: string, script: Script): void {
  try {
    // Without its parents: a command that keeps nothing else leaves no trace.
    if (!existsSync(dirname(path))) mkdirSync(dirname(path), { mode: 0o700 });
    removeUnused(dirname(path));
    const code = script.createCachedData();
    const checksum = Buffer.alloc(CHECKSUM_BYTES);
    checksum.writeUInt32LE(crc32(code));
    const temporary = `${path}.${process.pid}`;
    try {
      writeFileSync(temporary, Buffer.concat([code, checksum]), { mode: 0o600, flag: 'wx' });
      renameSync(temporary, path);
    } finally {
      rmSync(temporary, { force: true });
    }
  } catch {
    // The next start compiles the script again.
  }
}

function removeUnused(folder: string): void {
  for (const name of readdirSync(folder).filter((it) => /^[\d.-]+\.bin/.test(it)))
    if (Date.now() - statSync(join(folder, name)).mtimeMs > UNUSED_MS) rmSync(join(folder, name));
}
