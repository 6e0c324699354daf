import { describe, expect, test } from 'vitest';
import { taskOfBody, taskOfSubject } from '../../bench/mining/messages';
import { mine } from '../../bench/mining/mine';
import { areaUnderCurve, inThirds } from '../../bench/ranking/calibration';
import { historyOf } from '../../bench/ranking/history';
import { readCommits } from '../../src/engine/files/git/commits';
import { gitAt } from '../../src/engine/files/git/run-git';
import { commitAll, git, makeRepository, writeFiles } from '../support/folders';

test.each([
  ['fix(router): keep the query on redirect (#123)', 'keep the query on redirect'],
  ['[core] unix: handle EINTR in poll, fixes #7', 'handle EINTR in poll,'],
  ['LANG-1234 Add a lazy cache', 'Add a lazy cache'],
  ['chore: raise the timeout of uploads', undefined],
  ['Fix a typo in the parser', undefined],
  ['Bump left-pad to 2.0', undefined],
  ['fix crash', undefined],
])('the subject "%s" is the task %s', (subject, task) => expect(taskOfSubject(subject)).toBe(task));

test('a body loses its trailers, and a list of commits is none', () => {
  const prose = 'The cache kept entries for ever. '.repeat(6).trim();
  expect(taskOfBody(`${prose}\n\nSigned-off-by: Test <test@example.invalid>\n`)).toBe(prose);
  expect(taskOfBody(`* ${prose}`)).toBeUndefined();
});

describe('a history', () => {
  const root = makeRepository({ 'a.py': 'a\nb\nc\nd\n', 'tests/test_a.py': 'x\n', 'README.md': 'r\n' });
  const head = () => git(root, 'rev-parse', 'HEAD').trim();
  const start = head();
  git(root, 'checkout', '--quiet', '-b', 'side');
  writeFiles(root, { 'b.py': 'new\n' });
  commitAll(root, 'Add the second module');
  git(root, 'checkout', '--quiet', 'main');
  writeFiles(root, { 'a.py': 'a\nB\nc\nd\ne\n', 'tests/test_a.py': 'y\n', 'README.md': 's\n' });
  commitAll(root, 'fix: spell the letter large (#4)');
  const beforeMerge = head();
  git(root, 'merge', '--quiet', '--no-edit', 'side');

  test('gives each edit as a task at its parent, with the lines that it changed', async () => {
    expect(await mine('o/n', root, 10)).toMatchObject([
      {
        commit: start,
        query: 'spell the letter large',
        files: ['a.py'],
        lines: {
          'a.py': [
            [2, 2],
            [4, 4],
          ],
        },
        tests: ['tests/test_a.py'],
      },
    ]);
  });

  test('read once, shows a task what the engine would read at its commit, and nothing newer', async () => {
    const tips = [start, beforeMerge, head()];
    const commitsUpTo = await historyOf(root, tips);
    const subjects = (commits) => commits.map(({ subject, paths }) => `${subject} ${paths}`).sort();
    for (const tip of tips)
      expect(subjects(commitsUpTo(tip))).toEqual(subjects(await readCommits(gitAt(), root, tip)));
    expect(commitsUpTo(beforeMerge)).toHaveLength(2);
  });
});

test('forecasts are scored by their order, and split by their chance', () => {
  const forecasts = [0.9, 0.2, 0.5, 0.5, 0.1, 0.7].map((chance, at) => ({ chance, isTrue: at < 3 }));
  expect(areaUnderCurve(forecasts)).toBeCloseTo(5.5 / 9);
  expect(inThirds(forecasts).map((third) => third.map(({ chance }) => chance))).toEqual([
    [0.1, 0.2],
    [0.5, 0.5],
    [0.7, 0.9],
  ]);
});
