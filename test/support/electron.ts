import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The variables that make Node look like Electron, and what such processes have done. `folder` holds the record. */
export function likeElectron(folder: string) {
  const record = join(folder, 'electron-events.txt');
  return {
    env: {
      NODE_OPTIONS: `--require ${JSON.stringify(join(import.meta.dirname, 'electron.cjs'))}`,
      ELECTRON_EVENTS: record,
    },
    events: () => readFileSync(record, 'utf8').trimEnd().split('\n'),
  };
}
