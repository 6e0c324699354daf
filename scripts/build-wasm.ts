import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { TERM_READER_FILE } from '../src/engine/text/term-reader';

/** With no garbage collector and no checks of bounds. In a process of its own, so that it runs beside the rest. */
export async function buildWasm(): Promise<void> {
  await promisify(execFile)(process.execPath, [
    // Or the compiler starts itself again with this flag.
    '--enable-source-maps',
    'node_modules/assemblyscript/bin/asc.js',
    'assembly/term-stream.ts',
    ...['--outFile', `dist/${TERM_READER_FILE}`, '-O3', '--enable', 'simd', '--runtime', 'stub'],
    ...['--noAssert', '--uncheckedBehavior', 'always', '--use', 'abort='],
  ]);
}
