import { expect, test } from 'vitest';
import { brokenLines } from '../../scripts/surface/satisfies';

const WIDENED = [
  ['mcp search_text from profile full', 'mcp search_text from profile default'],
  ['mcp get_source needs target', 'mcp get_source needs nothing'],
  ['mcp claim_files needs agent paths', 'mcp claim_files needs paths'],
  ['config settings.json.models[] needs id input', 'config settings.json.models[] needs id'],
  ['cli pith source argument 0', 'cli pith source argument 0...'],
  ['cli pith check argument 1', 'cli pith check argument 0...'],
  ['cli pith source needs 1', 'cli pith source needs 0'],
  ['cli pith claims take needs 1 --agent', 'cli pith claims take needs 1'],
  ['type Pith.source(0).target: string', 'type Pith.source(0).target?: string'],
  ['type Pith.source(0).target: string', 'type Pith.source(0?).target?: string'],
];

test.each(WIDENED)('"%s" is kept by "%s", and not the other way', (narrow, wide) => {
  expect(brokenLines([narrow], [wide])).toEqual([]);
  expect(brokenLines([wide], [narrow])).toEqual([wide]);
});

test.each([
  ['mcp search_text from profile full', 'mcp get_source from profile minimal'],
  ['mcp get_source needs target', 'mcp get_source needs targets'],
  ['cli pith source argument 0', 'cli pith source argument 1...'],
  ['cli pith source needs 1', 'cli pith source needs 0 --target'],
  ['type Pith.source(0).target: string', 'type Pith.source(0).targets?: string'],
  ['type Pith.source(0).target: string', 'type Pith.source(0).target?: number'],
  ['type Pith.source().then.path: string', 'type Pith.source().then.path?: string'],
  ['type Pith.ask(1).onText(0): string', 'type Pith.ask(1).onText(0?): string'],
  ['type ExplainResult.path: string', 'type ExplainResult.path?: string'],
])('"%s" is broken by "%s"', (before, now) => {
  expect(brokenLines([before], [now])).toEqual([before]);
});
