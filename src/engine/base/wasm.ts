import { readFileSync } from 'node:fs';
import { assetPath } from './assets';

/** What the build compiles from `assembly/`. An instance frees nothing, so its driver drops one that has grown large. */
export const WASM_MODULES = ['term-stream', 'pieces'] as const;
export type WasmModule = (typeof WASM_MODULES)[number];

export interface WithMemory {
  memory: { buffer: ArrayBuffer };
}

// Node's types leave it out.
declare const WebAssembly: {
  validate(bytes: Uint8Array): boolean;
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: unknown };
};

/**
 * `host` has the functions that the module declares. Undefined where it cannot run: some virtual machines have no SIMD,
 * and under a limit of address space there may be no room for its memory.
 */
export function instantiate(name: WasmModule, host: object): unknown {
  const code = readFileSync(assetPath(`${name}.wasm`));
  if (!WebAssembly.validate(code)) return undefined;
  try {
    return new WebAssembly.Instance(new WebAssembly.Module(code), { [name]: host }).exports;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
