import { readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { withInstructions } from '../../../src/operations/setup/instructions';
import { type Files, makeFolder } from '../../support/folders';
import { read, setUp, useScratchHome } from './support';

beforeEach(() => void useScratchHome());

const RULES = 'Run the linter.\n';
const GEMINI = '.gemini/settings.json';

const markdownIn = (project: string) =>
  readdirSync(project, { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.md'))
    .map((path) => path.replaceAll('\\', '/'))
    .sort();

const instructedIn = (project: string) =>
  markdownIn(project).filter((path) => read(project, path).includes('pith:start'));

test.each<[string, Files, string]>([
  ['claude-code', { 'AGENTS.md': RULES }, '.claude/rules/pith.md'],
  ['claude-code', { 'web/AGENTS.md': RULES }, '.claude/rules/pith.md'],
  ['claude-code', { 'AGENTS.md': RULES, 'CLAUDE.md': '@AGENTS.md\n' }, 'CLAUDE.md'],
  ['claude-code', { '.claude/CLAUDE.md': RULES }, '.claude/CLAUDE.md'],
  ['vscode', { 'AGENTS.md': RULES }, 'AGENTS.md'],
  ['codex', { 'AGENTS.md': RULES, 'AGENTS.override.md': RULES }, 'AGENTS.override.md'],
  [
    'codex',
    { 'TEAM.md': RULES, '.codex/config.toml': 'project_doc_fallback_filenames = ["TEAM.md"]\n' },
    'TEAM.md',
  ],
  ['gemini', { 'GEMINI.md': RULES, [GEMINI]: '{"context":{"fileName":"AGENTS.md"}}' }, 'AGENTS.md'],
  ['gemini', { 'B.md': RULES, [GEMINI]: '{"context":{"fileName":["A.md","B.md"]}}' }, 'B.md'],
  ['gemini', { [GEMINI]: '{"context":{"fileName":["../A.md","Makefile"]}}' }, 'GEMINI.md'],
])('%s, among %j, is told in %s, which hides no file and is not hidden', async (client, files, target) => {
  const project = makeFolder(files);
  const before = markdownIn(project);
  const request = { clients: [client], instructions: true };
  await setUp(project, request);
  expect(markdownIn(project)).toEqual([...new Set([...before, target])].sort());
  expect(instructedIn(project)).toEqual([target]);
  expect((await setUp(project, request)).changes).toEqual([]);
  await setUp(project, { server: 'remove' });
  expect([markdownIn(project), instructedIn(project)]).toEqual([before, []]);
});

test("follows the user's own settings for Codex", async () => {
  useScratchHome({ '.codex/config.toml': 'project_doc_fallback_filenames = ["CLAUDE.md"]\n' });
  const project = makeFolder({ 'CLAUDE.md': RULES });
  await setUp(project, { clients: ['codex'], instructions: true });
  expect(instructedIn(project)).toEqual(['CLAUDE.md']);
});

test("takes away a CLAUDE.md that holds only Pith's lines, so that AGENTS.md counts again", async () => {
  const project = makeFolder({ 'AGENTS.md': RULES, 'CLAUDE.md': withInstructions('') });
  await setUp(project, { clients: ['claude-code'], instructions: true });
  expect(markdownIn(project)).toEqual(['.claude/rules/pith.md', 'AGENTS.md']);
});

test('keeps such a file where CLAUDE.md is only a link to it', async () => {
  const project = makeFolder({ 'AGENTS.md': withInstructions('') });
  symlinkSync('AGENTS.md', join(project, 'CLAUDE.md'));
  await setUp(project, { clients: ['claude-code'], instructions: true });
  expect(instructedIn(project)).toEqual(['AGENTS.md', 'CLAUDE.md']);
});
