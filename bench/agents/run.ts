/** The same jobs with ripgrep and with Pith's tools. docs/benchmarks.md has the method. */
import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { Command, Option } from 'commander';
import type { Language } from '../graph/oracles/facts';
import { DEFAULT_CACHE, openRepository } from '../graph/oracles/repository';
import { drawJobs } from './draw';
import { byBlocks } from './grep/blocks';
import { byLines } from './grep/lines';
import { grepPolicy } from './grep/policy';
import { type Kind, KINDS, type Meter } from './jobs';
import { connectPith } from './pith';
import { type Cost, type Outcome, tableOf } from './report';

const USUAL = { typescript: ['darkreader', 'hono'], python: ['scrapy'], go: ['gin'] };

const command = new Command('npm run bench:agents --')
  .option('--in <dir>', 'the folder that holds the checkouts', process.env.PITH_CHECKOUTS ?? '..')
  .option(
    '--typescript <names...>',
    'checkouts in it. With none of any language: darkreader, hono, scrapy and gin',
  )
  .option('--python <names...>')
  .option('--go <names...>')
  .option('--seed <text>', 'which jobs to draw', '1')
  .option('--jobs <n>', 'how many of each kind in each repository', Number, 5)
  .addOption(new Option('--kind <kind>', 'play only these').choices(KINDS))
  .option('--cache <dir>', "where to keep the compilers' answers", DEFAULT_CACHE)
  .option('--draw', 'only draw the jobs, which fills the cache')
  .option('--details', 'list each job with its costs and faults')
  .option('--transcript', 'and with each call and its output');
const options = command.parse().opts<
  Partial<Record<Language, string[]> & Record<'draw' | 'details' | 'transcript', boolean>> & {
    in: string;
    seed: string;
    jobs: number;
    kind?: Kind;
    cache: string;
  }
>();

const chosen = (options.typescript ?? options.python ?? options.go) ? options : USUAL;
const repositories = (['typescript', 'python', 'go'] as const).flatMap((language) =>
  (chosen[language] ?? []).map((name) => {
    const folder = join(options.in, name);
    if (!existsSync(folder))
      command.error(`There is no ${folder}. Clone it there, or name its folder with --in.`);
    return openRepository(realpathSync(folder), language, options.cache);
  }),
);

let cost: Cost;
const meter: Meter = (request, output) => {
  cost = { calls: cost.calls + 1, read: cost.read + output.length, written: cost.written + request.length };
  if (options.transcript) console.log(`$ ${request}\n${output}`);
};

const outcomes: Outcome[] = [];
let listing = '';
for (const repository of repositories) {
  const jobs = drawJobs(repository, options.seed, options.jobs).filter(
    ({ kind }) => kind === (options.kind ?? kind),
  );
  console.log(`${repository.name} ${repository.commit}: ${jobs.length} jobs`);
  if (options.draw) continue;
  const pith = await connectPith(repository, meter);
  listing = pith.listing;
  const sides = {
    'ripgrep, by blocks': grepPolicy(repository, meter, byBlocks),
    'ripgrep, by lines': grepPolicy(repository, meter, byLines),
    Pith: pith.policy,
  };
  const isDetailed = options.details ?? options.transcript;
  try {
    for (const job of jobs) {
      if (isDetailed) console.log(`${job.kind} ${job.title}`);
      for (const [side, policy] of Object.entries(sides)) {
        cost = { calls: 0, read: 0, written: 0 };
        const grade = await job.play(policy);
        outcomes.push({ ...cost, ...grade, kind: job.kind, side });
        const verdict = grade.isRight
          ? 'right'
          : `${grade.faults.length} faults: ${grade.faults.slice(0, 3).join('; ')}`;
        if (isDetailed) console.log(`  ${side}: ${cost.calls} calls, ${cost.read} characters, ${verdict}`);
      }
    }
  } finally {
    await pith.close();
  }
}
if (!options.draw)
  console.log(
    `\n${tableOf(outcomes)}\n\nNot counted: Pith's list of tools and instructions, ${listing.length} characters, once.`,
  );
