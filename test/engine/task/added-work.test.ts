import { expect, test } from 'vitest';
import { driftBetween } from '../../../src/engine/task/drift';
import { corpusOf } from '../../support/corpus';

const corpus = corpusOf({ 'slug.py': 'def make_slug(title):\n    return title\n' });
const FIX = 'Fix the dash in make_slug.';

test.each([
  [`${FIX} Also refactor everything.`, 'Also refactor everything'],
  [`${FIX} Refactor make_slug.`, 'Refactor make_slug'],
  ['Fix the dash in make_slug and add a cache.', 'add a cache'],
  [`${FIX}\n\n- Upgrade the dependencies`, 'Upgrade the dependencies'],
  [`${FIX} While you're at it, write the docs.`, 'write the docs'],
  [`Migrate the database. ${FIX}`, 'Migrate the database'],
  [`${FIX} Also fix the login page.`, 'Also fix the login page'],
])('%j adds work', (rewritten, order) => {
  expect(driftBetween(corpus, FIX, rewritten)).toEqual([
    { kind: 'wider-scope', message: `It adds "${order}", which the original does not ask for.` },
  ]);
});

test.each([
  [FIX, 'Please correct how make_slug treats the dash.'],
  [FIX, 'The dash in make_slug is wrong. Find the cause, and fix it. Make sure that it works.'],
  ['Make the login faster', 'Improve the speed of authentication'],
  ['The dash is lost in make_slug', 'The dash is lost in make_slug. Fix the bug.'],
  ['Add a retry when the upload fails', '# Goal\n\nAdd a retry when the upload fails'],
  ['Add a retry when the upload fails', '## What I need\nAdd a retry when the upload fails'],
  ['Rename the broken helper', '**Review request**\nPlease rename the broken helper'],
  ['Rename the broken helper', 'Next step: Rename the broken helper'],
])('%j as %j has not drifted', (original, rewritten) => {
  expect(driftBetween(corpus, original, rewritten)).toEqual([]);
});
