import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readConfig, readUserSettings } from '../../../src/engine/files/config/config';
import { gitAt } from '../../../src/engine/files/git/run-git';
import { selectFiles } from '../../../src/engine/files/list/select-files';
import { DIST } from '../../support/cli';
import { makeFolder, makeRepository } from '../../support/folders';
import { useNewHome } from '../../support/workspaces';

const PATHS = ['a.md', 'app/(shop)/[id]/page.tsx', 'src/a.ts', 'src/gen/.keep', 'src/gen/deep/b.ts'];
const configOf = (text: string | Buffer) => readConfig(makeFolder({ 'pith.config.json': text }));

describe.each([
  ['a repository', makeRepository],
  ['a plain folder', makeFolder],
])('in %s', (_, make) => {
  /** Those of PATHS that are left out, each with its reason. */
  async function leftOut(rules: Record<string, string>, exclude: string[] = []) {
    const root = make({ ...Object.fromEntries(PATHS.map((path) => [path, ''])), ...rules });
    const { paths, skipped } = await selectFiles(root, { git: gitAt(), exclude });
    return PATHS.filter((path) => !paths.includes(path)).map((path) => [
      path,
      skipped.find((skip) => path.startsWith(skip.path))?.reason,
    ]);
  }
  const because = (reason: string, paths: string[]) => paths.map((path) => [path, reason]);

  test.each([
    ['src/gen', PATHS.slice(3)],
    ['./src/gen/', PATHS.slice(3)],
    ['src\\gen\\**', PATHS.slice(3)],
    ['**/gen', PATHS.slice(3)],
    ['**/*.{md,tsx}', PATHS.slice(0, 2)],
    ['*.ts', []],
    ['src/*.ts', ['src/a.ts']],
    ['app/(shop)/[id]', [PATHS[1]]],
    ['app/(shop)/**', [PATHS[1]]],
    ['app/(shop)/[id]/*.tsx', [PATHS[1]]],
  ])('exclude takes %s', async (glob, paths) => {
    expect(await leftOut({ 'pith.config.json': JSON.stringify({ exclude: [glob] }) })).toEqual(
      because('excluded in pith.config.json', paths),
    );
  });

  test('exclude takes accents in either Unicode form', async () => {
    const config = JSON.stringify({ exclude: ['é'.normalize('NFD'), 'è'] });
    const root = make({ 'pith.config.json': config, 'é/a.md': '', ['è/a.md'.normalize('NFD')]: '' });
    expect((await selectFiles(root, { git: gitAt(), exclude: [] })).paths).toEqual(['pith.config.json']);
  });

  test('exclude wins over include', async () => {
    expect(await leftOut({ 'pith.config.json': '{ "include": ["src"], "exclude": ["src/gen"] }' })).toEqual([
      ...because('not included in pith.config.json', PATHS.slice(0, 2)),
      ...because('excluded in pith.config.json', PATHS.slice(3)),
    ]);
  });

  test('the editor’s globs leave files out', async () => {
    expect(await leftOut({}, ['**/gen'])).toEqual(
      because('excluded in the editor’s files.exclude', PATHS.slice(3)),
    );
  });

  test('.pithignore nests and negates as .gitignore does', async () => {
    const rules = { '.pithignore': '*.ts\napp/', 'src/gen/.pithignore': '!b.ts', 'app/.pithignore': '!*' };
    expect(await leftOut(rules)).toEqual(because('listed in .pithignore', PATHS.slice(1, 3)));
  });

  test('a .pithignore that git ignores still counts', async () => {
    const rules = { '.gitignore': '.pithignore', 'src/.pithignore': 'a.ts' };
    expect(await leftOut(rules)).toEqual(because('listed in .pithignore', ['src/a.ts']));
  });
});

test.each(['pith.config.json', '.pithignore'])(
  'a %s that is a link is refused, not passed over',
  async (name) => {
    const root = makeFolder();
    symlinkSync(join(makeFolder({ rules: '{}' }), 'rules'), join(root, name));
    await expect(selectFiles(root, { git: gitAt(), exclude: [] })).rejects.toThrow(
      `${name} is skipped: symbolic link. Make it a text file`,
    );
  },
);

test.each(['utf8', 'utf16le'] as const)(
  'reads %s with a BOM, comments and trailing commas',
  async (encoding) => {
    const text = '\ufeff// Ours\r\n{ /* only */ "include": ["sré",], }';
    expect(await configOf(Buffer.from(text, encoding))).toEqual({ include: ['sré'] });
  },
);

test('an empty config sets nothing', async () => {
  expect(await configOf('// Later\n')).toEqual({});
});

test.each([
  ['{\r\n  "Includes": []\r\n}', ':2:3: there is no setting "Includes". Did you mean "include"?'],
  ['{ "exclude": "dist" }', ':1:14: "exclude" must be a list of globs, such as ["src/**"].'],
  ['{ "exclude": ["a",\n 2] }', ':2:2: "exclude" must be a list of globs'],
  ['{ "owner": "payments" }', ':1:12: "owner" must be an owner as CODEOWNERS writes it'],
  ['{ "include": [] "exclude": [] }', ':1:17: this is not valid JSON (comma expected).'],
  [
    '```json\n{}\n```',
    ':1:1: this is not valid JSON (invalid symbol). Remove the lines of the Markdown fence.',
  ],
  ['{ “include”: [] }', ':1:3: this is not valid JSON (invalid symbol). Write straight double quotes.'],
  ['{\u00a0"include": [] }', ':1:2: this is not valid JSON (invalid symbol). Remove the unseen character'],
  ['{ "exclude": ["src\\gen"] }', ':1:15: this is not valid JSON (invalid escape character). Write "/"'],
  ['{ "roles": { "qqq": [] } }', ':1:14: there is no setting "qqq". The settings there are source, '],
  ['{ "roles": { "tests": [] } }', ':1:14: there is no setting "tests". Did you mean "test"?'],
  ['["src"]', ':1:1: the file must hold one JSON object'],
  ['{ "languagesFolder": "." }', ':1:3: there is no setting "languagesFolder".'],
])('%j is refused, with the place', async (text, message) => {
  await expect(configOf(text)).rejects.toThrow(`pith.config.json${message}`);
});

test('a config of nothing but brackets is refused', async () => {
  await expect(configOf('['.repeat(100_000))).rejects.toThrow(
    'pith.config.json:1:1: this is nested too deeply',
  );
});

test('the schema that editors get names every setting, and no other', () => {
  const schema = JSON.parse(readFileSync(join(DIST, 'pith.config.schema.json'), 'utf8'));
  expect(Object.keys(schema.properties)).toEqual([
    '$schema',
    'include',
    'exclude',
    'owner',
    'roles',
    'layers',
    'recipes',
  ]);
  expect(schema.additionalProperties).toBe(false);
});

test('the user’s settings are under PITH_HOME, and their paths start there', async () => {
  const home = useNewHome({ 'config/settings.json': '{ "languagesFolder": "grammars" }' });
  expect(await readUserSettings()).toEqual({ languagesFolder: join(home, 'config/grammars') });
});
