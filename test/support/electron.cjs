// Loaded with --require, it makes each thread of Node look like Electron's when that runs as Node.
const fs = require('node:fs');
const { syncBuiltinESMExports } = require('node:module');
const v8 = require('node:v8');

const note = (event) => fs.appendFileSync(process.env.ELECTRON_EVENTS, `${event}\n`);

if (!process.env.ELECTRON_RUN_AS_NODE) {
  note('opened a window');
  process.exit(1);
}
if (require('node:worker_threads').isMainThread) note(`ran ${process.argv[2]}`);

Object.defineProperty(process, 'versions', {
  value: { ...process.versions, electron: '39.2.0', chrome: '142.0.7444.162', v8: '14.2.231.18-electron.0' },
});
v8.setFlagsFromString = (flags) => note(`set ${flags}`);

const { lstatSync } = fs;
fs.lstatSync = (path, options) => {
  if (process.noAsar || !/\.asar$/.test(path)) return lstatSync(path, options);
  note(`locked ${path}`);
  return lstatSync(__dirname);
};
syncBuiltinESMExports();
