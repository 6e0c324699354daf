import { expect, test } from 'vitest';
import { operations, runOperation } from '../../../src/operations';
import { TOKEN } from '../../support/ask';
import { makeFolder } from '../../support/folders';
import { open } from '../../support/workspaces';

const KEY = 'AK' + 'IA' + 'Q7ZK2XW9LM4RT8VB';
const PASSWORD = 'Vx83k' + 'Qm2Lp97Zt';

/** Secrets where the index keeps text as it is: in headings, keys, names, routes and specifiers. */
const FILES = {
  'docs/deploy.md': `# Deploy with ${TOKEN}\n\nCall connect first.\n`,
  'deploy.yaml': `${KEY}:\n  connect: true\n`,
  'src/store.js': `export function connect(url) {\n  return url;\n}\n`,
  'src/app.js': [
    `import { connect } from './store.js';`,
    `import remote from 'https://me:${PASSWORD}@cdn.invalid/remote.js';`,
    `export function ${KEY}() {`,
    `  return connect('mysql://db.invalid/shop?password=${PASSWORD}&ssl=1'); // TODO rotate ${TOKEN}`,
    `}`,
    `export class Client extends Base {`,
    `  ${TOKEN}() {`,
    `    connect(remote);`,
    `  }`,
    `}`,
    `app.get('/hook/${TOKEN}', connect);`,
  ].join('\n'),
  'test/app.test.js': `import { connect } from '../src/store.js';\ntest('signs in as ${TOKEN}', () => {\n  connect();\n});\n`,
};

const PLACES = ['docs/deploy.md:1', 'deploy.yaml:1', 'src/app.js:3', 'src/app.js:7', 'test/app.test.js:2'];
const PATHS = Object.keys(FILES);

const REQUESTS = {
  prompt: [
    { task: 'deploy connect', pin: PATHS },
    { task: 'deploy', detail: { '**': 'signatures' } },
  ],
  find: [{ query: 'deploy connect signs' }],
  symbols: ['deploy', 'ghp', 'akia', 'signs'].map((query) => ({ query })),
  source: [...PATHS, 'Client'].map((target) => ({ target })),
  grep: [{ pattern: 'connect' }],
  outline: [{}],
  explain: PATHS.map((path) => ({ path })),
  usages: ['connect', ...PLACES].map((symbol) => ({ symbol })),
  impact: ['connect', ...PLACES].map((file) => ({ file })),
  map: ['imports', 'classes', 'routes'].map((type) => ({ type })),
  report: [{}],
};

test.each(Object.entries(REQUESTS))('%s gives away no secret', async (name, inputs) => {
  const workspace = open(makeFolder(FILES));
  const operation = operations[name];
  for (const input of inputs) {
    const result = await runOperation(operation, workspace, input);
    const all = JSON.stringify(result) + operation.text(result) + operation.notes(result).join();
    for (const secret of [TOKEN, KEY, PASSWORD])
      expect(all, JSON.stringify(input)).not.toContain(secret.slice(-12));
  }
});

test('a misspelt name is not corrected to a secret', async () => {
  const workspace = open(makeFolder(FILES));
  const guess = `${KEY.slice(0, -2)}XX`;
  const { suggestions } = await runOperation(operations.prompt, workspace, {
    task: `fix ${guess}() in connect`,
  });
  const symbols = await runOperation(operations.symbols, workspace, { query: guess });
  const error = await runOperation(operations.usages, workspace, { symbol: guess }).catch((it) => it.message);
  expect(error).toContain('No symbol');
  expect(JSON.stringify([suggestions, symbols, error])).not.toContain(KEY);
});
