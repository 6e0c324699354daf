import fc from 'fast-check';
import picomatch from 'picomatch';
import { expect, test } from 'vitest';
import { globMatcher } from '../../../src/engine/text/globs';

const joined = (parts: string[], between: string, maxLength: number) =>
  fc.array(fc.constantFrom(...parts), { minLength: 1, maxLength }).map((it) => it.join(between));

test('a glob means what it does to picomatch, with all that is in a folder', () => {
  const name = joined(
    ['a', 'b', 'ab', '.a', '*', '?', '[ab]', '[^a]', '[a-c]', '{a,b}', '{a,{b,c*}}', '{a/b,c}'],
    '',
    3,
  );
  const glob = fc
    .array(
      fc.oneof(
        name.filter((it) => !it.includes('**')),
        fc.constant('**'),
      ),
      { minLength: 1, maxLength: 4 },
    )
    .map((names) => names.join('/'))
    .filter((it) => !it.includes('**/**'));
  const paths = fc.array(joined(['a', 'b', 'c', 'ab', 'ba', '.a', 'b.a', 'cab'], '/', 4), { minLength: 20 });
  let matched = 0;
  const property = fc.property(glob, paths, (pattern, all) => {
    const fits = picomatch(pattern, { dot: true, fastpaths: false });
    const isWithin = (path: string) =>
      path.split('/').some((_, at, names) => fits(names.slice(0, at + 1).join('/')));
    const expected = all.filter(isWithin);
    matched += expected.length;
    expect(all.filter(globMatcher([pattern]))).toEqual(expected);
  });
  fc.assert(property, { seed: 18, numRuns: 800 });
  expect(matched).toBeGreaterThan(1500);
});

test.each([
  ['app/[id]/*.ts', ['app/[id]/a.ts', 'app/i/a.ts'], ['app/id/a.ts']],
  ['app/\\[id\\]/', ['app/[id]/a.ts'], ['app/i/a.ts']],
  ['**/[...slug]/*', ['app/[...slug]/a.ts'], ['app/slug/a.ts']],
  ['**/[[...all]]', ['app/[[...all]]/a.ts'], ['app/all/a.ts']],
  ['{{name}}/*.py', ['{{name}}/a.py'], ['name/a.py']],
  ['[!a].js', ['b.js'], ['a.js']],
  ['v{8..11}', ['v8/a', 'v11/a'], ['v1/a', 'v12/a']],
  ['{**/*.log,tmp/**}', ['a.log', 'a/b.log', 'tmp/a/b'], ['a/tmp/b']],
  ['**.log', ['a.log', 'a/b.log'], ['a.logs']],
  ['a[', ['a['], ['a']],
  ['?.md', ['😀.md'], ['ab.md']],
  ['.', ['a', 'a/b'], []],
])('%s', (glob, fitting, others) => {
  expect([...fitting, ...others].filter(globMatcher([glob]))).toEqual(fitting);
});

// A matcher that backtracks, or that expands braces, would not finish any of these.
test.each([
  ['stars', `${'*a'.repeat(40)}*[b]`, 'a'.repeat(200)],
  ['folders', `${'**/a/'.repeat(40)}[b]`, 'a/'.repeat(100)],
  ['braces', `${'{a,a,*}'.repeat(60)}[b]`, 'a'.repeat(200)],
  ['ranges', `${'{1..999}'.repeat(30)}[b]`, '1'.repeat(60)],
])('a glob of many %s comes to an answer', (_, glob, path) => {
  expect([`${path}c`, `${path}b`].map(globMatcher([glob]))).toEqual([false, true]);
});

test.each(['{a,'.repeat(20_000) + '}'.repeat(20_000), '['.repeat(20_000), '{1..999999999}'])(
  'a glob without measure is read: %#',
  (glob) => expect(globMatcher([glob])('b')).toBe(false),
);
