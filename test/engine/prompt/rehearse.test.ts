import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import { emptyInventory } from '../../../src/engine/files/inventory';
import { buildPrompt } from '../../../src/engine/prompt/build';
import { rehearse } from '../../../src/engine/prompt/rehearse';
import { keepSpecimen } from '../../../src/engine/prompt/specimen';
import { corpusOf } from '../../support/corpus';

vi.mock('../../../src/engine/prompt/build', { spy: true });

test('no round is rehearsed between the turns of a request, and all are afterwards', async () => {
  const texts = Array.from({ length: 20 }, (_, at) => [`part${at}.py`, 'def feed(): pass\n']);
  const totals = { files: 20, symbols: 20, tokens: 100, unparsed: 0 };
  await keepSpecimen();
  const rehearsal = rehearse(
    { roots: [], inventory: emptyInventory() },
    { ...corpusOf(Object.fromEntries(texts)), totals },
    () => false,
  );
  for (const end = performance.now() + 100; performance.now() < end;) await nextTurn();
  expect(buildPrompt).not.toHaveBeenCalled();

  await rehearsal;
  expect(buildPrompt.mock.settledResults.map(({ type }) => type)).toEqual(['fulfilled', 'fulfilled']);
});
