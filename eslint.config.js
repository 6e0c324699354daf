import { join } from 'node:path';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';
import { floorsRule } from './scripts/lint-floors.js';

/** Each imports only from those before it. docs/architecture.md gives their jobs. */
export const FLOORS = [
  'base',
  'text',
  'languages',
  'files',
  'store',
  'index',
  'graph',
  'lookup',
  'task',
  'ranking',
  'semantic',
  'memory',
  'models',
  'prompt',
  'edits',
  'workspace.ts',
];

const folder = (...names) => `(^|/)(${names.join('|')})/`;
const FRONT_ENDS = ['extension', 'cli', 'mcp', 'http', 'library'];
const FRONT_END_PACKAGES =
  '^(vscode|commander|hono(/.*)?|@hono/.*|@modelcontextprotocol/.*|node:(https?|readline|tty))$';

function layer(files, message, ...forbidden) {
  const patterns = forbidden.map((regex) => ({ regex, message }));
  return { files, rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  { ignores: ['dist', 'test/workspaces', 'test/**/samples'] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    // With noUncheckedIndexedAccess, `!` is how a loop over a typed array says that its index is in range.
    rules: { '@typescript-eslint/no-non-null-assertion': 'off' },
  },
  {
    // Node preloads them and VS Code runs them as tests, and both do that with require().
    files: ['test/**/*.cjs'],
    languageOptions: { sourceType: 'commonjs', globals: { process: 'readonly', __dirname: 'readonly' } },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  {
    files: ['{src,webview,scripts,bench}/**/*.{ts,tsx}'],
    extends: [tseslint.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true } },
  },
  {
    files: ['src/engine/**/*.ts'],
    plugins: { pith: { rules: { floors: floorsRule(join(import.meta.dirname, 'src/engine'), FLOORS) } } },
    rules: { 'pith/floors': 'error' },
  },
  layer(
    ['src/engine/**'],
    'The engine knows nothing of operations or front ends.',
    folder('operations', ...FRONT_ENDS),
    '/protocol$',
    FRONT_END_PACKAGES,
  ),
  layer(
    ['src/operations/**'],
    'An operation knows nothing of front ends.',
    folder(...FRONT_ENDS),
    '/protocol$',
    FRONT_END_PACKAGES,
  ),
  layer(
    FRONT_ENDS.map((name) => `src/${name}/**`),
    'A front end reaches the engine through src/operations.',
    folder('engine'),
  ),
  layer(
    ['webview/**'],
    'The webview imports only protocol.ts from src.',
    '/src/(?!protocol$)',
    '^(node:|vscode$)',
  ),
);
