/**
 * Kills writers at random points, and checks that nothing acknowledged is lost and nothing is stuck.
 *
 *     npm run bench:crash -- [--kills 1000] [--seed 1]
 */
import { mkdtempSync, rmSync } from 'node:fs';
import { getPriority, setPriority, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';
import { increase } from '../../src/engine/base/collections';
import { messageOf } from '../../src/engine/base/errors';
import { hashTerm } from '../../src/engine/text/terms';
import { seededRandom } from '../random';
import { Trial } from './trial';

const KILLS_PER_TRIAL = 25;
const NICENESS = 10;

const { values } = parseArgs({
  options: { kills: { type: 'string', default: '1000' }, seed: { type: 'string', default: '1' } },
});
const wanted = Number(values.kills);
if (!Number.isInteger(wanted) || wanted < 1) throw new Error('Give --kills a whole number above 0.');
setPriority(Math.max(NICENESS, getPriority()));

const scratch = mkdtempSync(join(tmpdir(), 'pith-crash-'));
const script = join(scratch, 'writer.mjs');
await build({
  entryPoints: [join(import.meta.dirname, 'writer.ts')],
  outfile: script,
  bundle: true,
  minify: true,
  format: 'esm',
  platform: 'node',
  mainFields: ['module', 'main'],
  banner: { js: "const require = (await import('node:module')).createRequire(import.meta.url);" },
});

const counts = new Map<string, number>();
let faults = 0;
for (let done = 0; done < wanted; done += KILLS_PER_TRIAL) {
  const home = (process.env.PITH_HOME = join(scratch, `home-${done}`));
  const random = seededRandom((Math.abs(hashTerm(`${values.seed} ${done}`)) % 2 ** 30) + 1);
  const trial = new Trial(join(scratch, `workspace-${done}`), script, random);
  try {
    for (let kill = done; kill < Math.min(wanted, done + KILLS_PER_TRIAL); kill++) {
      const step = await trial.kill();
      increase(counts, 'kills', 1);
      increase(counts, step === 'done' ? '  between steps' : `  in ${step}s`, 1);
    }
    await trial.finish(home);
  } catch (error) {
    faults++;
    console.error(`In workspace-${done}, ${messageOf(error)}`);
  }
  await trial.close();
  for (const [name, count] of Object.entries(trial.counts)) increase(counts, name, count);
  console.error(`${counts.get('kills') ?? 0} kills, ${faults} faults`);
}

for (const [name, count] of [...counts, ['faults', faults]]) console.log(`${name}: ${count}`);
if (faults > 0) console.log(`The workspaces are kept in ${scratch}.`);
else rmSync(scratch, { recursive: true });
process.exitCode = Number(faults > 0);
