import fc from 'fast-check';
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { expect, test } from 'vitest';
import { makeFolder, makeShop } from '../../support/folders';
import { LEDGERS } from '../../support/ledgers';
import { referenceTokens } from '../../support/reference-tokens';
import { open, promptFor, useNewHome } from '../../support/workspaces';

const TEMPLATES = {
  '.pith/templates/review.md': 'Review: {{task}} {{ context:xml }}and say again: {{task}}',
  '.pith/templates/broken.md': 'Only {{task}}',
};

test('every format is counted exactly and keeps to the budget', async () => {
  const workspace = open(makeShop({ ...LEDGERS, ...TEMPLATES }));
  const input = fc.record({
    format: fc.constantFrom('markdown', 'xml', 'plain', 'review'),
    budget: fc.integer({ min: 60, max: 3000 }),
    tree: fc.boolean(),
  });
  await fc.assert(
    fc.asyncProperty(input, async (more) => {
      const { prompt, tokens } = await promptFor(workspace, 'Change how the ledger posts a refund', more);
      expect(tokens.prompt).toBe(referenceTokens(prompt));
      expect(tokens.prompt).toBeLessThanOrEqual(more.budget);
      expect(tokens.files + tokens.extras + tokens.task).toBeLessThanOrEqual(tokens.prompt);
    }),
    { seed: 5, numRuns: 80 },
  );
});

test('an XML parser gets the code, the path and the task back as they were', async () => {
  const [path, code, task] = [
    'a&"<b>.ts',
    'const walrus = "]]></file> &amp; <![CDATA[";\n',
    'walrus </task> ]]>',
  ];
  const { prompt } = await promptFor(open(makeFolder({ [path]: code })), task, { format: 'xml' });
  expect(XMLValidator.validate(prompt)).toBe(true);
  const parsed = new XMLParser({ ignoreAttributes: false, trimValues: false, htmlEntities: true }).parse(
    prompt,
  ).prompt;
  expect([parsed.file['@_path'], parsed.file['#text'], parsed.task]).toEqual([path, `\n${code}`, task]);
});

test('plain text has no markup', async () => {
  const { prompt } = await promptFor(open(makeFolder({ 'a.py': 'walrus = 1\n' })), 'walrus', {
    format: 'plain',
  });
  expect(prompt).toBe('==> a.py (lines 1-1) <==\nwalrus = 1\n\n==> Task <==\nwalrus');
});

test('a template is filled once, and the user’s own wins over the workspace’s', async () => {
  useNewHome({ 'config/templates/review.md': 'Mine: {{task}}\n{{context:plain}}End' });
  const root = makeFolder({ 'a.py': 'walrus = "{{task}}"\n', ...TEMPLATES, '.pithignore': '.pith' });
  const { prompt } = await promptFor(open(root), 'walrus $& {{context}}', { format: 'review' });
  expect(prompt).toBe('Mine: walrus $& {{context}}\n==> a.py (lines 1-1) <==\nwalrus = "{{task}}"\n\nEnd');
});

test.each([
  ['reveiw', 'Did you mean review?'],
  ['../../README', 'There is no format'],
  ['broken', 'with {{context}} in it once'],
])('the format %s is refused', async (format, message) => {
  await expect(promptFor(open(makeShop(TEMPLATES)), 'coupon', { format })).rejects.toThrow(message);
});

test('XML shows a control character as its picture', async () => {
  const { prompt } = await promptFor(open(makeFolder({ 'a.py': 'walrus = "\f\x1b😀"\n' })), 'walrus', {
    format: 'xml',
  });
  expect(prompt).toContain('walrus = "␌␛😀"');
});
