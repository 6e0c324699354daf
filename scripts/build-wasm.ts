import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { WASM_MODULES, type WasmModule } from '../src/engine/base/wasm';

/** With no garbage collector and no checks of bounds. In processes of their own, so that they run beside the rest. */
export async function buildWasm(): Promise<void> {
  await Promise.all(WASM_MODULES.map(compile));
}

function compile(name: WasmModule) {
  return promisify(execFile)(process.execPath, [
    // Or the compiler starts itself again with this flag.
    '--enable-source-maps',
    'node_modules/assemblyscript/bin/asc.js',
    `assembly/${name}.ts`,
    ...['--outFile', `dist/${name}.wasm`, '-O3', '--enable', 'simd', '--runtime', 'stub'],
    ...['--noAssert', '--uncheckedBehavior', 'always', '--use', 'abort='],
  ]);
}
