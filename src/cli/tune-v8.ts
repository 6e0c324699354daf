import { setFlagsFromString } from 'node:v8';

/** Node 24's. A later V8 may have dropped one of the flags, and Electron's is well ahead of its Node's. */
const LAST_CHECKED_V8 = { major: 13, minor: 6 };

const PLAIN_WASM = '--no-wasm-tier-up --no-wasm-dynamic-tiering';
/** For a command that ends within seconds. V8 would spend a third of its time on code that is not run again. */
const SHORT_RUN = `--no-turbo-inlining ${PLAIN_WASM}`;
const LONG_RUNS: Partial<Record<string, string>> = {
  index: '',
  serve: '',
  // It idles all day. Optimizing a grammar speeds the second pass by a fifth, and leaves 75 MB that malloc keeps.
  mcp: PLAIN_WASM,
};

/** Not for semantic search, whose model needs V8's best code. */
export function tuneV8For(command: string): void {
  const [major = 0, minor = 0] = process.versions.v8.split('.').map(Number);
  if ((major - LAST_CHECKED_V8.major || minor - LAST_CHECKED_V8.minor) <= 0)
    setFlagsFromString(LONG_RUNS[command] ?? SHORT_RUN);
}
