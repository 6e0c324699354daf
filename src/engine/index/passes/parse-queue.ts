import { estimateTokens } from '../../text/tokens/count';
import { characterCount, packParsed, unpackParsed } from '../analysis';
import type { Content } from '../index-state';
import type { Entry } from '../live/snapshot';
import type { FileRef } from './jobs';
import { JobFailed, type Pool } from './pool';

interface Owner {
  fileOf: (entry: Entry) => FileRef;
  onParsed: () => void;
  onOutdated: (entry: Entry) => void;
  onFailure: (message: string) => void;
}

/** The second pass. It hands the pool one file per lane at a time, so a query's files never wait behind the rest. */
export class ParseQueue {
  private readonly running = new Map<Content, Promise<void>>();

  constructor(
    private readonly pool: Pool,
    private readonly owner: Owner,
  ) {}

  parse(entry: Entry, isOneOfFew = true): Promise<void> {
    if (entry.content.parsed) return Promise.resolve();
    let run = this.running.get(entry.content);
    if (!run) {
      run = this.run(entry, isOneOfFew).finally(() => this.running.delete(entry.content));
      this.running.set(entry.content, run);
    }
    return run;
  }

  async parseAll(entries: Entry[], lanes: number, onProgress: (done: number) => void): Promise<void> {
    const remaining = entries.values();
    let done = 0;
    const lane = async () => {
      for (const entry of remaining) {
        await this.parse(entry, false);
        onProgress(++done);
      }
    };
    await Promise.all(Array.from({ length: lanes }, lane));
  }

  private async run(entry: Entry, isOneOfFew: boolean): Promise<void> {
    const { path, content } = entry;
    let blob: Uint8Array | undefined;
    try {
      blob = await this.pool.run({ pass: 'second', file: this.owner.fileOf(entry) }, isOneOfFew);
    } catch (error) {
      if (!(error instanceof JobFailed)) throw error;
      this.owner.onFailure(
        `${path} could not be parsed, so its symbols are found by pattern: ${error.message}`,
      );
      // Kept as its result, or the file would bring down a worker at every start.
      const tokens = Uint32Array.of(estimateTokens(characterCount(content.analysis)));
      blob = packParsed({ ...content.analysis, tokens, isFreeOfSecrets: Uint8Array.of(0) });
    }
    if (!blob) return this.owner.onOutdated(entry);
    content.parsed = unpackParsed(blob);
    this.owner.onParsed();
  }
}
