import { setFlagsFromString } from 'node:v8';

/** Node 24's. A later V8 may have dropped one of the flags, and Electron's is well ahead of its Node's. */
const LAST_CHECKED_V8 = { major: 13, minor: 6 };
const NODE_20_V8 = '11.3.';

/** The first pass's loop soon spends this budget, and a grammar's functions do not. */
const HOTTEST_WASM_ONLY = '--wasm-tiering-budget=100000000';
/** For a command that ends within seconds. V8 would spend a third of its time on code that is not run again. */
const SHORT_RUN = `--no-turbo-inlining ${HOTTEST_WASM_ONLY}`;
/** Later versions have a cheaper compiler for code that is only warm. */
const SHORT_RUN_ON_NODE_20 = `${SHORT_RUN} --interrupt-budget=400000 --turbo-force-mid-tier-regalloc --no-turbo-loop-peeling`;
/** V8 would take a query's objects for long-lived ones, and need a full collection every fifty queries to be rid of them. */
const NO_PRETENURING = '--no-allocation-site-pretenuring';
const LONG_RUNS = new Map([
  ['index', ''],
  ['serve', ''],
  // It idles all day. Optimizing a grammar speeds the second pass by a fifth, and leaves 75 MB that malloc keeps.
  ['mcp', `--no-wasm-tier-up --no-wasm-dynamic-tiering ${NO_PRETENURING}`],
]);

/** Not for semantic search, whose model needs V8's best code. */
export function tuneV8For(command: string): void {
  const { v8 } = process.versions;
  const [major = 0, minor = 0] = v8.split('.').map(Number);
  if ((major - LAST_CHECKED_V8.major || minor - LAST_CHECKED_V8.minor) > 0) return;
  setFlagsFromString(
    LONG_RUNS.get(command) ?? (v8.startsWith(NODE_20_V8) ? SHORT_RUN_ON_NODE_20 : SHORT_RUN),
  );
}
