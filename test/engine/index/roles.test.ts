import { expect, test } from 'vitest';
import { readRoleRules } from '../../../src/engine/files/role-rules';
import { roleByName, roleOf } from '../../../src/engine/index/roles';
import { weighRoles } from '../../../src/engine/index/weigh-roles';
import { corpusOf } from '../../support/corpus';
import { makeFolder, writeFiles } from '../../support/folders';
import { open } from '../../support/workspaces';

const CODE = 'def settle_invoice(total):\n    return total\n';
const NOTICE = `# Copyright 2020 Someone Else\n${CODE}`;

/** `path` holds CODE unless `others` has it. */
function roleIn(
  path: string,
  others: Record<string, string> = {},
  { commits = [], roles = {}, submodules = [] } = {},
) {
  const texts = { [path]: CODE, 'src/shop.py': 'open = True\n', ...others };
  const { files, logs } = corpusOf(texts, commits);
  const attributes = Object.entries(texts).filter(([name]) => name.endsWith('.gitattributes'));
  const rules = readRoleRules(makeFolder(Object.fromEntries(attributes)), Object.keys(texts), roles);
  const innerRepositories = submodules.map((prefix) => ({ folder: '', prefix }));
  const file = files.find((it) => it.path === path);
  return (
    weighRoles(files, logs, { roleRules: [{ ...rules, prefix: '' }], innerRepositories }).get(file) ??
    roleByName(file)
  );
}

test.each([
  ['src/main/java/com/shop/vendor/settle.py', 'source'],
  ['src/external/settle.py', 'source'],
  ['src/com/example/settle.py', 'source'],
  ['com/example/settle.py', 'source'],
  ['fuzzy/settle.py', 'source'],
  ['app/vendor/settle.py', 'source'],
  ['deps/settle.py', 'source'],
  ['src/spec/settle.py', 'source'],
  ['src/graph/tests.py', 'source'],
  ['src/vendor/README.md', 'docs'],
  ['src/vendor/settle_test.py', 'test'],
  ['src/test/java/external/Settle.java', 'test'],
  ['src/fixtures/settle.py', 'test'],
  ['src/test_utils.py', 'test'],
  ['src/benchmarks/settle.py', 'example'],
  ['tests/test_settle.py', 'test'],
  ['vendor/settle.py', 'vendored'],
  ['external/settle.py', 'vendored'],
  ['vendor/tax/src/external/settle.py', 'vendored'],
  ['src/third_party/settle.py', 'vendored'],
  ['src/_vendor/settle.py', 'vendored'],
  ['app/assets/vendor/settle.py', 'vendored'],
  ['examples/settle.py', 'example'],
  ['fuzz/settle.py', 'example'],
])('with no evidence, %s is %s', (path, role) => {
  expect(roleIn(path)).toBe(role);
});

const importing = (module: string) => ({ 'src/till.py': `from ${module} import settle_invoice\n` });

test.each([
  ['src/vendor/tax/settle.py', 'vendored', { 'src/vendor/tax/LICENSE': 'Theirs' }],
  ['src/vendor/settle.py', 'source', { 'src/vendor/tax/LICENSE': 'Theirs' }],
  ['src/vendor/tax/settle.py', 'source', { 'src/vendor/tax/LICENSE': 'Ours', LICENSE: 'Ours' }],
  ['src/vendor/tax/settle.py', 'vendored', { 'src/vendor/tax/setup.py': '' }],
  ['src/vendor/tax-1.4/settle.py', 'vendored', {}],
  ['src/vendor/settle.py', 'vendored', { 'src/vendor/settle.py': NOTICE }],
  ['src/vendor/settle.py', 'source', { 'src/vendor/settle.py': NOTICE, 'src/shop.py': NOTICE }],
  ['deps/tax/settle.py', 'vendored', { 'deps/tax/COPYING': 'Theirs' }],
  ['shop/vendor/settle.py', 'source', { 'shop/__init__.py': '' }],
  ['shop/extern/settle.py', 'vendored', { 'shop/__init__.py': '', 'shop/extern/README': 'Bundled packages' }],
  ['external/settle.py', 'source', importing('external.settle')],
  ['external/settle.py', 'vendored', { ...importing('external.settle'), 'external/LICENSE': 'Theirs' }],
  ['external/settle.py', 'vendored', { 'src/till.py': 'from other.external import tax\n' }],
  ['vendor/settle.py', 'vendored', importing('vendor.settle')],
  ['sample/settle.py', 'source', importing('sample.settle')],
  ['src/examples/till/settle.py', 'example', { 'src/examples/till/package.json': '{}' }],
  ['src/fixtures/settle.py', 'source', importing('fixtures.settle')],
  ['src/tests.py', 'test', { 'src/tests.py': 'def test_total():\n    total()\n' }],
  ['src/tests.py', 'test', { 'src/tests.py': `${CODE}assert settle_invoice(1)\n`, ...importing('tests') }],
  ['src/tests.py', 'source', { 'src/tests.py': `${CODE}def tests_of(): pass\n`, ...importing('tests') }],
  ['vendor/settle.py', 'source', { '.gitattributes': 'vendor/** -linguist-vendored' }],
  [
    'vendor/settle.py',
    'source',
    {
      '.gitattributes': 'vendor/** linguist-vendored',
      'vendor/.gitattributes': '*.py linguist-vendored=false',
    },
  ],
  ['src/tax/settle.py', 'vendored', { '.gitattributes': 'src/tax/* text linguist-vendored\r\n' }],
  ['src/tax/settle.py', 'generated', { '.gitattributes': 'tax/ linguist-generated=true' }],
  ['dist/settle.py', 'source', { '.gitattributes': 'dist/* -linguist-generated' }],
  ['src/settle.py', 'source', { '.gitattributes': '*.py linguist-vendored' }],
  ['tests/settle.py', 'test', { '.gitattributes': 'tests/** linguist-vendored' }],
])('%s is %s beside %j', (path, role, others) => {
  expect(roleIn(path, others)).toBe(role);
});

test('a submodule is another project', () => {
  expect(roleIn('src/external/tax/settle.py', {}, { submodules: ['src/external/tax/'] })).toBe('vendored');
});

test('code that the source imports and often changes with is the team’s', () => {
  const history = (paths: string[]) => ({ commits: Array(3).fill({ subject: 'Mend', paths }) });
  const path = 'vendor/settle.py';
  expect(roleIn(path, importing('vendor.settle'), history([path, 'src/till.py']))).toBe('source');
  expect(roleIn(path, importing('vendor.settle'), history([path]))).toBe('vendored');
});

test('the config has the last word, and its longest glob', () => {
  const roles = { source: ['.\\lib\\ours'], vendored: ['lib'] };
  const others = { '.gitattributes': 'lib/** linguist-generated' };
  expect(['lib/ours/a.py', 'lib/a.py'].map((path) => roleIn(path, others, { roles }))).toEqual([
    'source',
    'vendored',
  ]);
});

test('roles follow the evidence and the config, and a warm start has the same', async () => {
  // The config is not indexed, so its change is no change of a file.
  const config = (roles = {}) => ({ 'pith.config.json': JSON.stringify({ include: ['src'], roles }) });
  const root = makeFolder({ ...config(), 'src/vendor/settle.py': CODE });
  const live = open(root);
  const role = (workspace = live) => workspace.query(({ files }) => roleOf(files.at(-1)));
  expect(await role()).toBe('source');
  writeFiles(root, { 'src/vendor/LICENSE': 'Theirs' });
  expect(await role()).toBe('vendored');
  writeFiles(root, config({ example: ['src/vendor'] }));
  expect(await role()).toBe('example');
  await live.close();
  expect(await role(open(root))).toBe('example');
});
