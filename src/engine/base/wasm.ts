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

const codeOf = (name: WasmModule) => readFileSync(assetPath(`${name}.wasm`));

/** Some virtual machines have no SIMD. */
export const canRun = (name: WasmModule) => WebAssembly.validate(codeOf(name));

/** `host` has the functions that the module declares. */
export function instantiate(name: WasmModule, host: object): unknown {
  return new WebAssembly.Instance(new WebAssembly.Module(codeOf(name)), { [name]: host }).exports;
}
