// Preloaded in the command. FAULT is "WHAT WHEN PATTERN": it strikes before or after the first rename or removal of a
// path that fits. WHAT is kill, stop (until a file named by GO exists) or an error's code.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import process from 'node:process';

const [what, when, pattern] = process.env.FAULT.split(' ');
let hasStruck = false;

function strike(now, path) {
  if (hasStruck || now !== when || !new RegExp(pattern).test(path)) return;
  hasStruck = true;
  if (what === 'kill') process.kill(process.pid, 'SIGKILL');
  if (what !== 'stop') throw Object.assign(new Error(`${what}: raw`), { code: what });
  while (!fs.existsSync(process.env.GO)) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
}

const pathIn = (args) => args.findLast((it) => typeof it === 'string');
for (const name of ['renameSync', 'rmSync']) {
  const real = fs[name];
  fs[name] = (...args) => {
    strike('before', pathIn(args));
    real(...args);
    strike('after', pathIn(args));
  };
}
const { rename } = fs.promises;
fs.promises.rename = async (from, to) => {
  strike('before', to);
  await rename(from, to);
};
syncBuiltinESMExports();
