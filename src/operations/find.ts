import * as z from 'zod';
import { best, sum } from '../engine/base/collections';
import { placesOf } from '../engine/index/columns';
import type { IndexedFile } from '../engine/index/corpus';
import { layoutOf } from '../engine/index/layout';
import { shownName } from '../engine/index/shown-symbols';
import { LineKind } from '../engine/languages/symbols';
import { type Scope, scopeOf } from '../engine/lookup/filters';
import { MENU_CHARACTERS, MENU_FILES, menuOf } from '../engine/ranking/menu';
import { type Ranking, type WeighedFile, weighPassages } from '../engine/ranking/rank';
import { reasonsFor } from '../engine/ranking/reasons';
import { rank } from '../engine/semantic/rank';
import { readQuery } from '../engine/task/query';
import { checkTaskText, NO_FILES, NO_MATCH } from '../engine/task/task-text';
import { roundScore } from '../engine/text/numbers';
import { DEFAULT_TOP } from './defaults';
import { countInput, filterInputs } from './inputs';
import { defineOperation } from './operation';
import type { FindResult, FoundFile } from './results';
import { semanticNotes } from './semantic';

const MAX_TOP = 50;
/** The chance that the right file is among those listed, below which the next ones are named too. */
const SURE_OF_LIST = 0.75;
const SPANS = 3;
/** A span is listed when it is at least this likely, relative to the file's best. */
const SPAN_SHARE = 0.2;

export const find = defineOperation({
  input: z.object({
    query: z.string().describe('A question, a task, a symbol or an error message.'),
    topK: countInput(DEFAULT_TOP, MAX_TOP).describe('How many files to list.'),
    ...filterInputs,
  }),

  async run(workspace, { query, topK, ...filters }): Promise<FindResult> {
    checkTaskText(query, 'query');
    return workspace.query(async (corpus) => {
      const scope = scopeOf(corpus, workspace.roots, filters);
      const allowed = placesOf(filesDefiningAllowed(scope));
      const { ranking, semantic } = await rank(workspace.semantic, corpus, readQuery(corpus, query), {
        isAllowed: (file) => allowed.has(file),
      });
      const files = (await weighPassages(ranking, ranking.files.slice(0, topK))).map(async (found) => ({
        path: found.file.path,
        score: roundScore(found.score),
        reasons: reasonsFor(ranking, found),
        spans: await Promise.all(spansOf(found, scope)),
      }));
      return {
        files: await Promise.all(files),
        menu: menuIfUnsure(ranking, topK),
        semantic,
        warnings: [...(corpus.files.length === 0 ? [NO_FILES] : []), ...workspace.warnings],
      };
    });
  },

  text: ({ files }) => files.map((file) => `${describe(file)}\n`).join(''),
  notes: ({ files, semantic, warnings }) => [
    ...(files.length > 0 || warnings.includes(NO_FILES) ? [] : [NO_MATCH]),
    ...semanticNotes(semantic),
    ...warnings,
  ],
});

function menuIfUnsure(ranking: Ranking, listed: number) {
  const { files } = ranking;
  const isUnsure = files.length > listed && sum(files.slice(0, listed), ({ score }) => score) < SURE_OF_LIST;
  return isUnsure ? menuOf(ranking, files.slice(listed, MENU_FILES), MENU_CHARACTERS) : undefined;
}

function filesDefiningAllowed({ files, allowsSymbol }: Scope): IndexedFile[] {
  return allowsSymbol ? files.filter(({ analysis }) => layoutOf(analysis).symbols.some(allowsSymbol)) : files;
}

function spansOf({ shares, layout: { symbols, chunks }, file }: WeighedFile, { allowsSymbol }: Scope) {
  const allowed = [...chunks.keys()].filter((at) => allowsSymbol?.(symbols[chunks[at]!.symbol]) ?? true);
  const likeliest = best(allowed, SPANS, (passage) => shares[passage]!);
  return likeliest
    .filter((passage) => shares[passage]! >= SPAN_SHARE * shares[likeliest[0]!]!)
    .map(async (passage): Promise<FoundFile['spans'][number]> => {
      const { lines, symbol } = chunks[passage]!;
      let last = lines[1];
      while (last > lines[0] && file.analysis.lineKinds[last - 1] === LineKind.blank) last--;
      return { lines: [lines[0], last], symbol: symbols[symbol] && (await shownName(symbols[symbol].name)) };
    });
}

function describe({ path, score, reasons, spans }: FoundFile): string {
  const places = spans.map(
    ({ lines, symbol }) => `  ${path}:${lines.join('-')}${symbol ? `  ${symbol}` : ''}`,
  );
  return [
    `${path}  ${score < 0.005 ? '<1' : Math.round(score * 100)}%  ${reasons.join(' · ')}`,
    ...places,
  ].join('\n');
}
