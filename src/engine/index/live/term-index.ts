import { sum } from '../../base/collections';
import type { Corpus } from '../corpus';
import { adopt, coverageOf, invert, type TermIndex } from '../inverted';

/** How the threads that serve one workspace come to hold one copy. */
export interface TermIndexExchange {
  /** The latest that any of them has built. */
  latest(): TermIndex | undefined;
  offer(built: TermIndex): void;
}

/** A scan of so many terms takes too little time to be worth saving. */
const LEAST_TERMS = 20_000;
const MOST_SCANNED_SHARE = 0.05;

function needsInverting({ files }: Corpus): boolean {
  const scanned = sum(coverageOf(files).others, (at) => files[at]!.analysis.terms.length);
  return (
    scanned > LEAST_TERMS &&
    scanned > MOST_SCANNED_SHARE * sum(files, ({ analysis }) => analysis.terms.length)
  );
}

/** Keeps the files' terms inverted, but for the few that have changed since. */
export class TermIndexKeeper {
  private isBuilding = false;

  constructor(private readonly exchange?: TermIndexExchange) {}

  async follow(corpus: Corpus): Promise<void> {
    if (this.isBuilding || !needsInverting(corpus)) return;
    const contents = new Map(corpus.files.map(({ key, analysis }) => [key, analysis]));
    const offered = this.exchange?.latest();
    if (offered) adopt(offered, contents);
    if (!needsInverting(corpus)) return;
    this.isBuilding = true;
    try {
      const built = await invert(contents);
      adopt(built, contents);
      this.exchange?.offer(built);
    } finally {
      this.isBuilding = false;
    }
  }
}
