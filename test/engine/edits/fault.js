// Preloaded in the command: spoils the rename that would put b.txt in its place, after a.txt is in its own.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import process from 'node:process';

const { renameSync } = fs;
let hasStruck = false;
fs.renameSync = (from, to) => {
  if (hasStruck || !to.endsWith('b.txt')) return renameSync(from, to);
  hasStruck = true;
  if (process.env.FAULT === 'kill') process.kill(process.pid, 'SIGKILL');
  throw new Error('EIO: i/o error');
};
syncBuiltinESMExports();
