import { sum } from '../../base/collections';
import type { Corpus, IndexedFile } from '../corpus';
import { adopt, type Inversion, invert, isInverted } from '../inverted';

const LISTS = ['terms', 'nameHashes'] as const;

/** Plain data, so that it can be posted to another thread. `keys` has the content of each slot. */
export interface TermIndex extends Record<(typeof LISTS)[number], Inversion> {
  keys: string[];
}

/** How the threads that serve one workspace come to hold one copy. */
export interface TermIndexExchange {
  /** The latest that any of them has built. */
  latest(): TermIndex | undefined;
  offer(built: TermIndex): void;
}

/** A scan of so many terms takes too little time to be worth saving. */
const LEAST_TERMS = 20_000;
const MOST_SCANNED_SHARE = 0.05;

const termCount = (files: IndexedFile[]) => sum(files, ({ analysis }) => analysis.terms.length);

function needsInverting({ files }: Corpus, index?: TermIndex): boolean {
  const scanned = termCount(files.filter(({ analysis }) => !isInverted(analysis.terms, index?.terms)));
  return scanned > Math.max(LEAST_TERMS, MOST_SCANNED_SHARE * termCount(files));
}

const contentsOf = ({ files }: Corpus) => new Map(files.map(({ key, analysis }) => [key, analysis]));

/** Keeps the files' terms inverted, but for the few that have changed since. */
export class TermIndexKeeper {
  private index?: TermIndex;
  private isBuilding = false;

  constructor(private readonly exchange?: TermIndexExchange) {}

  async follow(corpus: Corpus): Promise<void> {
    if (this.isBuilding || !needsInverting(corpus, this.index)) return;
    const offered = this.exchange?.latest();
    if (offered) this.use(corpus, offered);
    if (!needsInverting(corpus, this.index)) return;
    this.isBuilding = true;
    try {
      const contents = contentsOf(corpus);
      const inverted = (list: (typeof LISTS)[number]) =>
        invert(Array.from(contents.values(), (it) => it[list]));
      const built = {
        keys: [...contents.keys()],
        terms: await inverted('terms'),
        nameHashes: await inverted('nameHashes'),
      };
      this.use(corpus, built);
      this.exchange?.offer(built);
    } finally {
      this.isBuilding = false;
    }
  }

  /** It may be another thread's, and of an earlier moment: content with the same key has the same lists. */
  private use(corpus: Corpus, index: TermIndex): void {
    const contents = contentsOf(corpus);
    for (const list of LISTS)
      adopt(
        index[list],
        index.keys.map((key) => contents.get(key)?.[list]),
      );
    this.index = index;
  }
}
