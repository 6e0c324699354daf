import { expect, test } from 'vitest';
import { corpusOf, rankedPaths } from '../../support/corpus';

const partial = (n: number) => `def retry_${n}(limit, upload):\n    return upload.retry(limit)\n`;
const corpus = corpusOf({
  ...Object.fromEntries(Array.from({ length: 60 }, (_, n) => [`src/upload/retry${n}.py`, partial(n)])),
  'src/sizes.py': 'def upload_size():\n    return 1\n',
  'docs/settings.md': '# Settings\n\nSet `UPLOAD_RETRY_LIMIT` to 3. See `upload_size`.\n',
  'tests/test_misc.py': 'def test_upload_retry():\n    assert env("UPLOAD_RETRY_LIMIT")\n',
});

test.each([
  'UPLOAD_RETRY_LIMIT',
  'what value should a server give UPLOAD_RETRY_LIMIT',
  'remove UPLOAD_RETRY_LIMIT',
])('for %j, the doc and the test that hold the name come first', (query) => {
  expect(rankedPaths(corpus, query).slice(0, 2).sort()).toEqual(['docs/settings.md', 'tests/test_misc.py']);
});

test('a test that is named comes first', () => {
  expect(rankedPaths(corpus, 'fix test_upload_retry')[0]).toBe('tests/test_misc.py');
});

test('the definition stays ahead of a doc that has the name, and the doc ahead of partial matches', () => {
  expect(rankedPaths(corpus, 'upload_size').slice(0, 2)).toEqual(['src/sizes.py', 'docs/settings.md']);
});
