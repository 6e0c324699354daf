import { byPath, remembered } from '../../base/collections';
import type { Inventory } from '../../files/inventory';
import { languageById } from '../../languages/registry';
import { estimateTokens } from '../../text/tokens/count';
import { characterCount } from '../analysis';
import { unpackCommitLog } from '../commit-log';
import type { Corpus, IndexedFile } from '../corpus';
import type { Content, IndexState, StoredLog } from '../index-state';
import { countSymbols } from '../packed-symbols';
import { languageIdOf } from '../passes/jobs';
import { roleOf } from '../roles';
import { weighRoles } from '../weigh-roles';

export interface Entry extends IndexedFile {
  absolutePath: string;
  content: Content;
}

export interface Totals {
  files: number;
  symbols: number;
  /** In o200k_base, without lock files and generated ones. What the second pass has not reached is estimated. */
  tokens: number;
  unparsed: number;
}

export interface Snapshot extends Corpus {
  files: Entry[];
  readonly totals: Totals;
}

/** The way from an entry to what the index does not hold, or does not hold yet. */
interface Loader {
  read(entry: Entry): Promise<string | undefined>;
  parse(entry: Entry): Promise<void>;
}

const logOf = remembered(({ blob }: StoredLog) => unpackCommitLog(blob));

/** The index as it is now, which later updates leave alone. Files that have not changed keep their `earlier` entries. */
export function takeSnapshot(
  state: IndexState,
  inventory: Inventory,
  earlier: Entry[],
  loader: Loader,
): Snapshot {
  const known = new Map(earlier.map((entry) => [entry.path, entry]));
  const files: Entry[] = [];
  for (const [path, absolutePath] of inventory.files) {
    const content = state.files.get(path)?.content;
    if (!content) continue;
    let entry = known.get(path);
    if (entry?.content !== content) {
      const localPath = inventory.hasPrefixes ? path.slice(path.indexOf('/') + 1) : path;
      const language = languageById(languageIdOf(content.key));
      entry = {
        path,
        localPath,
        absolutePath,
        language,
        key: content.key,
        content,
        analysis: content.analysis,
      };
    }
    files.push(entry);
  }
  const logs = [...state.logs.keys()]
    .sort()
    .map((prefix) => ({ prefix, log: logOf(state.logs.get(prefix)!) }));
  const roles = weighRoles(files.sort(byPath), logs, inventory);
  for (const [at, entry] of files.entries())
    if (entry.role !== roles.get(entry)) files[at] = { ...entry, role: roles.get(entry) };
  let totals: Totals | undefined;
  return {
    files,
    logs,
    read: (entry: Entry) => loader.read(entry),
    async symbolsOf(entry: Entry) {
      await loader.parse(entry);
      return entry.content.parsed ?? entry.analysis;
    },
    tokensOf: ({ content }: Entry) => content.parsed?.tokens[0],
    isFreeOfSecrets: ({ content }: Entry) => content.parsed?.isFreeOfSecrets[0] === 1,
    get totals() {
      // They change only as files are parsed.
      return totals?.unparsed === 0 ? totals : (totals = totalsOf(files));
    },
  };
}

function totalsOf(entries: Entry[]): Totals {
  const totals = { files: entries.length, symbols: 0, tokens: 0, unparsed: 0 };
  for (const entry of entries) {
    const { content } = entry;
    totals.symbols += countSymbols(content.parsed ?? content.analysis);
    if (roleOf(entry) !== 'generated')
      totals.tokens += content.parsed?.tokens[0] ?? estimateTokens(characterCount(content.analysis));
    if (!content.parsed) totals.unparsed++;
  }
  return totals;
}
