import { expect, test } from 'vitest';
import { classifyTask } from '../../../src/engine/task/classify';
import { ask } from '../../support/ask';
import { makeFolder, makeShop } from '../../support/folders';
import { open, useNewHome } from '../../support/workspaces';

test.each([
  ['Fix the redirect loop after logout', 'debug'],
  ['Why does the export fail on Windows?', 'debug'],
  ["The cart doesn't update", 'debug'],
  ['fix the failing tests', 'debug'],
  ['Traceback (most recent call last):\n  File "a.py", line 3\nKeyError: 4', 'debug'],
  ['distance ignores the third dimension', 'debug'],
  ['The header is lost after a redirect', 'debug'],
  ['The stream never closes', 'debug'],
  ['Receipts are sent twice', 'debug'],
  ['parse returns null instead of an empty list', 'debug'],
  ['Add an option that ignores case', 'feature'],
  ['Which cleaner drops old sessions?', 'explain'],
  ['Add a retry when the upload fails', 'feature'],
  ['How do I send a receipt?', 'feature'],
  ['dark mode', 'feature'],
  ['Please rename Cart to Basket', 'refactor'],
  ['Add a regression test for the crash', 'test'],
  ['write unit tests for the coupon rules', 'test'],
  ['How does checkout work?', 'explain'],
  ['Where is ValueError raised?', 'explain'],
  ['Can you review my changes', 'review'],
  ['Fix the SQL injection in search', 'security'],
  ['Review the login for security problems', 'security'],
  ['Fix a typo in the README', 'docs'],
  ['Document the retry policy', 'docs'],
])('%j is %s', (task, intent) => {
  expect(classifyTask(task).intent).toBe(intent);
});

test('the kind of task moves the tier, and each tier is priced', async () => {
  const workspace = open(makeShop());
  const tierFor = async (task: string) => (await ask(workspace, 'route', { task })).tier;
  expect(await tierFor('explain applyCoupon')).toBe('fast');
  expect(await tierFor('audit applyCoupon for vulnerabilities')).toBe('powerful');

  const { tier, files, reach, reason, tokens, tiers } = await ask(workspace, 'route', {
    task: 'fix isExpired',
  });
  expect({ tier, files, reach }).toEqual({ tier: 'balanced', files: ['web/src/cart/coupons.ts'], reach: 1 });
  expect(reason).toContain('debug, from "fix"');
  const { usd } = tiers[2].models.find(({ model }) => model === 'gpt-5.6-sol');
  expect(usd).toBeCloseTo((4 * tokens.prompt + 20 * tokens.reply) / 1e6, 8);
});

test('a change to a file that many import needs a better model, and a question about it does not', async () => {
  const users = Array.from({ length: 12 }, (_, n) => [`user${n}.ts`, "import { other } from './lib';\n"]);
  const lib = 'export function walrus() {}\nexport function other() {}\n';
  const workspace = open(
    makeFolder({ 'lib.ts': lib, 'lone.ts': 'export function narwhal() {}\n', ...Object.fromEntries(users) }),
  );
  expect(await ask(workspace, 'route', { task: 'rename narwhal' })).toMatchObject({ tier: 'fast', reach: 0 });
  expect(await ask(workspace, 'route', { task: 'rename walrus' })).toMatchObject({
    tier: 'balanced',
    reach: 12,
  });
  expect(await ask(workspace, 'route', { task: 'explain walrus' })).toMatchObject({
    tier: 'fast',
    reach: 12,
  });
});

test('a change that spreads from caller to caller reaches importers at any remove', async () => {
  const chain = Array.from({ length: 11 }, (_, n) => [`m${n + 1}.ts`, `import { x } from './m${n}';\n`]);
  const workspace = open(
    makeFolder({ 'm0.ts': 'export function walrus() {}\n', ...Object.fromEntries(chain) }),
  );
  const route = (task: string) => ask(workspace, 'route', { task });
  expect(await route('convert walrus to async')).toMatchObject({ tier: 'balanced', reach: 11 });
  expect(await route('refactor walrus to return a list instead of a set')).toMatchObject({
    tier: 'balanced',
    reach: 1,
  });
  expect(await route('simplify walrus')).toMatchObject({ tier: 'fast', reach: 1 });
});

test("without a task it lists the tiers, with the user's own models where their price puts them", async () => {
  useNewHome({ 'config/settings.json': JSON.stringify({ models: [{ id: 'llama', input: 0.2 }] }) });
  const { tier, tiers } = await ask(open(makeFolder()), 'route');
  expect(tier).toBeUndefined();
  expect(tiers.map((it) => it.tier)).toEqual(['fast', 'balanced', 'powerful']);
  expect(tiers[0].models).toEqual([{ model: 'llama', usdPerMillion: 0.2 }]);
  expect(tiers[1].models.map(({ model }) => model)).toContain('claude-sonnet-5-5');
});
