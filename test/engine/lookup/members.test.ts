import { expect, test } from 'vitest';
import { findSymbol } from '../../../src/engine/graph/find-symbol';
import { layoutOf } from '../../../src/engine/index/layout';
import { searchSymbols } from '../../../src/engine/lookup/symbols';
import { staleTargets, tieTo } from '../../../src/engine/memory/notes/ties';
import { corpusOf } from '../../support/corpus';

const FILES = {
  'a.go':
    'package shop\n\ntype Cart struct {\n\tGrandTotal int\n\tSize int\n}\n\nfunc Size() int { return 1 }\n',
  'b.ts': 'export class Bag { weigh() { return 1; } }\n',
};
const corpus = corpusOf(FILES);

test('a member is found by name, after any other symbol of that name, and is in no outline', async () => {
  const lineOf = async (name: string) => (await findSymbol(corpus, [], name)).map((it) => it.symbol.lines[0]);
  expect(await Promise.all(['GrandTotal', 'Cart.Size', 'Size', 'Bag.weigh'].map(lineOf))).toEqual([
    [4],
    [5],
    [8],
    [1],
  ]);
  expect(await searchSymbols(corpus, corpus, 'grandto')).toMatchObject([{ fullName: 'Cart.GrandTotal' }]);
  expect(layoutOf(corpus.files[0].analysis).symbols.map(({ name }) => name)).toEqual(['Cart', 'Size']);
});

test('a note about a member is stale only once that member changes', async () => {
  const note = { text: 'In cents.', ...(await tieTo(corpus, [], ['GrandTotal'])) };
  const changed = corpusOf({ 'a.go': FILES['a.go'].replace('GrandTotal int', 'GrandTotal float64') });
  expect(await staleTargets(corpus, note)).toEqual([]);
  expect(await staleTargets(changed, note)).toEqual(['a.go#Cart.GrandTotal']);
});
