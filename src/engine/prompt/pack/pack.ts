import { sum } from '../../base/collections';
import type { IndexedFile } from '../../index/corpus';
import { sourceTextOf } from '../../index/source-text';
import { chanceOfHolding, UNSURE } from '../../ranking/confidence';
import { likeliestFiles, type NeededFile, weighNeeds } from '../../ranking/needs';
import { isParsed, type Ranking } from '../../ranking/rank';
import type { Task } from '../../task/task';
import type { LineRange } from '../../text/ranges';
import { countTokens } from '../../text/tokens/count';
import { ASKED_FOR, type Extra, fitExtra, type FittedExtra } from '../extras/extra';
import { type Format, FORMATS } from '../render/formats';
import { addCalleeSignatures, addLeads, addRunnersUp } from './context';
import { withCopiesLast } from './copies';
import { addPassage, fillGaps, type LoadedFile, loadFiles, type Offer, offersOf } from './offers';
import { Packing } from './packing';
import { addPins, type Pin, type Pinned } from './pins';
import { addRelated, type Related } from './related';
import { SHARES } from './shares';
import { leastWorthOf } from './worth';

export interface PackOptions {
  format?: Format;
  pins?: Map<IndexedFile, Pin>;
  /** The merged lines that must not be shown. */
  barred?: Map<IndexedFile, LineRange[]>;
  /** The same, but nothing takes their place. */
  withheld?: Map<IndexedFile, LineRange[]>;
  extras?: Extra[];
  related?: Related[];
  /** The task needs no more than this, whatever the budget. What the user has added comes on top. */
  enough?: number;
}

/** What the steps work on, and hand to each other. */
interface Job {
  task: Task;
  ranking: Ranking;
  budget: number;
  enough: number;
  format: Format;
  pins: Map<IndexedFile, Pin>;
  packing: Packing;
  /** The likeliest files, with their passages weighed. */
  likely: (LoadedFile & NeededFile)[];
  pinned: Pinned;
  /** What is still to be placed. */
  related: Related[];
  refused: Offer[];
  /** What a recipe has added is context too, and counts against its share. */
  spentOnContext: number;
  /** The tokens of the extras that come by themselves. */
  unasked: number;
}

export type Packed = Job & { extras: FittedExtra[] };

/** In the order in which they get the budget. */
const STEPS: ((job: Job) => unknown)[] = [
  placePins,
  placeRelatedWithinShare,
  placeLikeliest,
  placeRelatedThatIsLeft,
  finishPins,
  listLeadsIfUnsure,
  (job) => addCalleeSignatures(job.packing, job.ranking, openFiles(job)),
  (job) => addRunnersUp(job.packing, job.ranking, openFiles(job), isBroad(job)),
  retryRefused,
];

const TOKENS_PER_FILE = 1000;
const MIN_FILES = 8;

/** Has the best files parsed, and reads the next ones meanwhile. `pack` asks for all of them, and meets any failure. */
export function fetchAhead(ranking: Ranking): void {
  const { corpus } = ranking;
  likeliestFiles(ranking, MIN_FILES).forEach((ranked, rank) => {
    const fetched = isParsed(ranked, rank)
      ? corpus.symbolsOf(ranked.file)
      : sourceTextOf(corpus, ranked.file);
    fetched.catch(() => undefined);
  });
}

/** Fills `budget` with what the user asked for, and then with what is worth most. */
export async function pack(
  task: Task,
  ranking: Ranking,
  budget: number,
  options: PackOptions = {},
): Promise<Packed> {
  const {
    format = FORMATS.markdown,
    pins = new Map<IndexedFile, Pin>(),
    extras = [],
    related = [],
    enough = Infinity,
  } = options;
  const room = budget - countTokens(format.frame(task.text, true).join(''));
  const likely = await weighNeeds(ranking, Math.floor(Math.max(MIN_FILES, room / TOKENS_PER_FILE)));
  const fitExtras = (files: IndexedFile[]) => extras.map((extra) => fitExtra(extra, files, room, format));
  const reserved = fitExtras([...pins.keys(), ...likely.map(({ file }) => file)]);

  const job: Job = {
    ...{ task, ranking, budget, enough, format, pins, related },
    packing: new Packing(room - sum(reserved, ({ tokens }) => tokens), format, options.barred),
    likely: await loadFiles(ranking.corpus, likely),
    pinned: { files: [], shortfall: 0 },
    refused: [],
    unasked: sum(reserved, ({ kind, tokens }) => (ASKED_FOR.includes(kind) ? 0 : tokens)),
    spentOnContext: sum(reserved, ({ kind, tokens }) => (kind === 'commits' ? tokens : 0)),
  };
  for (const step of STEPS) await step(job);
  for (const [file, ranges] of options.withheld ?? []) job.packing.withhold(file, ranges);
  return { ...job, extras: fitExtras(job.packing.sections().map(({ file }) => file)) };
}

const openFiles = ({ likely, packing }: Job) => likely.filter(({ file }) => !packing.isSettled(file));
const isBroad = ({ task }: Job) => task.kind.recipe.takes?.includes('breadth') ?? false;

async function placePins(job: Job): Promise<void> {
  job.pinned = await addPins(job.packing, job.ranking, job.pins);
  job.packing.endAfter(job.enough - job.unasked);
}

async function placeRelatedWithinShare(job: Job): Promise<void> {
  const { packing, ranking, task } = job;
  const { short, long } = SHARES.related;
  const share = long + (short - long) * (1 - task.query.isLong);
  const before = packing.spent;
  job.related = await addRelated(
    packing,
    ranking.corpus,
    job.related,
    before + share * (packing.room - before),
  );
  job.spentOnContext += packing.spent - before;
}

function placeLikeliest(job: Job): void {
  const { packing, ranking, task } = job;
  const { usual, broad } = SHARES.context;
  const forContext = packing.room * Math.max(usual, isBroad(job) ? broad * (1 - task.query.isLong) : 0);
  const limit = packing.room - Math.max(0, forContext - job.spentOnContext);
  const isChange = task.query.isChange > 0;
  const files = openFiles(job);
  const offers = offersOf(files, leastWorthOf(task, packing.room));
  job.refused = withCopiesLast(offers, ranking.meaning, isChange).filter(
    ({ file, passage }) => !addPassage(packing, file, passage, limit),
  );
  for (const file of files) fillGaps(packing, file);
}

async function placeRelatedThatIsLeft(job: Job): Promise<void> {
  job.related = await addRelated(job.packing, job.ranking.corpus, job.related, job.packing.room);
}

/** A pinned file of which nothing fitted is at least named. */
function finishPins({ packing, pinned, pins }: Job): void {
  for (const file of pinned.files) if (!packing.isSettled(file.file)) fillGaps(packing, file);
  for (const file of pins.keys()) if (!packing.has(file) && packing.addPath(file)) packing.settle(file);
}

/** Where the code is a guess, its reader needs to know what else to ask for more than what it calls. */
function listLeadsIfUnsure(job: Job): void {
  const { packing, ranking, likely } = job;
  // A broad task gets their signatures instead.
  if (isBroad(job)) return;
  if (chanceOfHolding(ranking, likely, (file) => packing.linesOf(file)) < UNSURE)
    addLeads(packing, ranking, likely);
}

/** What the context has left unused goes to files that are shown already. */
function retryRefused(job: Job): void {
  const { packing } = job;
  job.refused = job.refused.filter(
    ({ file, passage }) => packing.linesOf(file.file).length === 0 || !addPassage(packing, file, passage),
  );
}
