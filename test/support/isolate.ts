import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

// No test may see or touch the developer's own cache, settings or git configuration.
const home = mkdtempSync(join(tmpdir(), 'pith-home-'));
process.env.PITH_HOME = home;
process.env.XDG_CONFIG_HOME = home;
process.env.GIT_CONFIG_GLOBAL = join(home, 'gitconfig');
process.env.GIT_CONFIG_NOSYSTEM = '1';
// Nor may two commands of a test share an engine by chance.
process.env.PITH_SHARING = 'off';

afterAll(() => rmSync(home, { recursive: true, force: true }));
