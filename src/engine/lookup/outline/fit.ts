/** Chooses the files and signatures of an outline, by worth, until the budget is spent. */
import { existsSync } from 'node:fs';
import { best } from '../../base/collections';
import { centralityOf } from '../../graph/centrality';
import { importGraphOf } from '../../graph/import-graph';
import { readSummary, summariesFolder } from '../../index/cache/summaries';
import type { Corpus, IndexedFile } from '../../index/corpus';
import { countSymbols } from '../../index/packed-symbols';
import { shownSymbolsOf } from '../../index/shown-symbols';
import { sourceTextOf } from '../../index/source-text';
import type { SymbolKind } from '../../languages/symbols';
import { clip, printable } from '../../text/strings';
import { countTokens } from '../../text/tokens/count';
import { signatureOf } from '../signatures';
import { entriesOf, type Entry } from './entries';

interface OutlineSymbol {
  name: string;
  kind: SymbolKind;
  line: number;
  /** 0 at the top of the file. */
  depth: number;
  signature: string;
}

export interface OutlineFile {
  path: string;
  /** The start of a model's summary, if one was asked for. */
  summary?: string;
  /** In source order. */
  symbols: OutlineSymbol[];
}

/** Holds for text that is rich in long words too, so that a limit in characters can be met with a budget. */
const MAX_CHARACTERS_PER_TOKEN = 4.8;
const MIN_TOKENS_PER_LINE = 3;
const MAX_SIGNATURE = 90;
const MAX_SUMMARY = 160;
/** A bare path says less than a path with the file's main symbol. */
const PATH_WORTH = 0.6;

export const pathLine = ({ path, summary }: Omit<OutlineFile, 'symbols'>) =>
  `${printable(path)}${summary ? `  ${summary}` : ''}\n`;
export const symbolLine = ({ depth, line, signature }: OutlineSymbol) =>
  `${' '.repeat(depth + 1)}${line} ${signature}\n`;

/** Takes a text out of a budget, if it fits. */
export function spender(budget: number): (text: string) => boolean {
  const left = { tokens: budget, characters: budget * MAX_CHARACTERS_PER_TOKEN };
  return (text) => {
    const tokens = countTokens(text);
    if (tokens > left.tokens || text.length > left.characters) return false;
    left.tokens -= tokens;
    left.characters -= text.length;
    return true;
  };
}

/** The most central file comes first. `isComplete` is false if anything was left out. */
export async function fitOutline(
  corpus: Corpus,
  files: IndexedFile[],
  budget: number,
  spend: (text: string) => boolean,
) {
  const [centrality, graph] = await Promise.all([centralityOf(corpus), importGraphOf(corpus)]);
  const mostLines = Math.ceil(budget / MIN_TOKENS_PER_LINE);
  // Everything imports the small helpers, but files with many symbols have more to tell.
  const worthOf = (file: IndexedFile) =>
    Math.sqrt(centrality.get(file)!) * (1 + Math.min(countSymbols(file.analysis), 200)) ** 0.35;
  const central = best(files, mostLines, worthOf);
  // Each further symbol of a file is worth less. Only the files that get a turn are read.
  const turns = central.flatMap((file) => {
    const count = Math.min(mostLines, countSymbols(file.analysis));
    const worth = worthOf(file);
    return count === 0
      ? { file, rank: 0, worth: PATH_WORTH * worth }
      : Array.from({ length: count }, (_, rank) => ({ file, rank, worth: worth / Math.sqrt(1 + rank) }));
  });

  const entries = new Map<IndexedFile, Entry[]>();
  const shown = new Map<IndexedFile, OutlineSymbol[]>();
  const summaries = new Map<IndexedFile, string>();
  const hasSummaries = existsSync(summariesFolder());
  let isComplete = central.length === files.length;
  for (const { file, rank } of best(turns, Infinity, ({ worth }) => worth)) {
    if (rank === 0) entries.set(file, entriesOf(file, await shownSymbolsOf(corpus, file), graph));
    const summary = rank === 0 && hasSummaries && (await readSummary(file));
    if (summary) summaries.set(file, clip(summary.text, MAX_SUMMARY));
    const symbols = await describe(corpus, file, entries.get(file)![rank]);
    const heading = rank === 0 ? pathLine({ path: file.path, summary: summaries.get(file) }) : '';
    if (!spend(heading + symbols.map(symbolLine).join(''))) {
      isComplete = false;
      break;
    }
    if (rank === 0) shown.set(file, symbols);
    else shown.get(file)!.push(...symbols);
  }
  const outlined = central.flatMap((file): OutlineFile | [] => {
    const symbols = shown.get(file)?.sort((a, b) => a.line - b.line);
    return symbols ? { path: file.path, summary: summaries.get(file), symbols } : [];
  });
  return { files: outlined, isComplete };
}

async function describe(corpus: Corpus, file: IndexedFile, entry?: Entry): Promise<OutlineSymbol[]> {
  const source = entry && (await sourceTextOf(corpus, file));
  if (!source) return [];
  const { symbol, depth } = entry;
  const signature = signatureOf(source, symbol, MAX_SIGNATURE).replace(/^export (?:default )?/, '');
  return [{ name: symbol.name, kind: symbol.kind, line: symbol.signature[0], depth, signature }];
}
