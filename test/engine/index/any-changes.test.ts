import { mkdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { commitAll, makeFolder, makeRepository } from '../../support/folders';
import { contentsOf, freshContentsOf, indexedPaths, open } from '../../support/workspaces';

// Few names, so that changes meet: `a/a` is now a file and now a folder, and bears its parent's name.
const folder = fc.constantFrom('a', 'b', 'a/a', 'a/b', 'b/out', 'out');
const file = fc
  .tuple(
    fc.constantFrom('', 'a/', 'b/', 'a/a/', 'b/out/'),
    fc.constantFrom('x.md', 'y.log', 'a', 'out', '.env'),
  )
  .map((parts) => parts.join(''));
const path = fc.oneof(file, folder);
const text = fc.constantFrom('# Walrus\n', '# Beluga\n', '# Orca\n\n## Calves\n', '', '\0\0\0\0');
const ruleFile = fc.constantFrom('.gitignore', 'a/.gitignore', '.pithignore', 'b/.pithignore');
const rules = fc.subarray(['out/', '*.log', '/a', 'x.*', '!y.log', '!out']).map((lines) => lines.join('\n'));
const config = fc.constantFrom('{}', '{ "exclude": ["a/a"] }', '{ "include": ["**/*.md"] }');

const change = fc.oneof(
  { weight: 4, arbitrary: fc.tuple(fc.constantFrom('write', 'writeAndRename'), file, text) },
  { weight: 2, arbitrary: fc.tuple(fc.constant('rename'), path, path) },
  fc.tuple(fc.constant('remove'), fc.oneof(path, ruleFile)),
  fc.tuple(fc.constant('moveAndLink'), folder, folder),
  fc.tuple(fc.constant('write'), ruleFile, rules),
  fc.tuple(fc.constant('write'), fc.constant('pith.config.json'), config),
  fc.tuple(fc.constant('commit')),
);

function actionsIn(root: string) {
  const at = (name: string) => join(root, name);
  const actions = {
    remove: (name) => rmSync(at(name), { recursive: true, force: true }),
    write(name, content) {
      mkdirSync(dirname(at(name)), { recursive: true });
      writeFileSync(at(name), content);
    },
    writeAndRename(name, content) {
      actions.write(`${name}~`, content);
      actions.rename(`${name}~`, name);
    },
    rename: (from, to) => renameSync(at(from), at(to)),
    moveAndLink(from, to) {
      actions.rename(from, to);
      symlinkSync(at(to), at(from));
    },
    commit: () => commitAll(root),
  };
  return actions;
}

const START = { 'x.md': '# Walrus\n', 'a/x.md': '# Seal\n', 'a/a/y.log': 'log', 'b/out/x.md': '# Otter\n' };

test.each([
  ['a repository', makeRepository],
  ['a plain folder', makeFolder],
])(
  'after any changes to %s, the watched index equals a fresh one',
  async (_, make) => {
    const bursts = fc.array(fc.array(change, { minLength: 1, maxLength: 4 }), { minLength: 6, maxLength: 6 });
    const property = fc.asyncProperty(bursts, async (sequence) => {
      const root = make(START);
      const actions = actionsIn(root);
      const watched = open(root, { watch: true });
      await contentsOf(watched);
      for (const burst of sequence) {
        for (const [action, ...args] of burst) {
          try {
            actions[action](...args);
          } catch {
            // A change that the system refuses, such as a write under a file, is one more way to change nothing.
          }
          // Not awaited, so that the next change falls into the middle of an update.
          indexedPaths(watched).catch(() => undefined);
          await new Promise(setImmediate);
        }
        const fresh = await freshContentsOf(root);
        await expect.poll(() => contentsOf(watched), { timeout: 15_000 }).toEqual(fresh);
      }
      await watched.close();
    });
    await fc.assert(property, { seed: 4, numRuns: 3, endOnFailure: true });
  },
  180_000,
);
