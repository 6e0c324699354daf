import { join } from 'node:path';
import { PithError } from '../../base/errors';
import { didYouMean } from '../../base/nearest';
import { stepMatcher } from '../../text/wildcards/match';
import { parseWildcards } from '../../text/wildcards/parse';
import { readRules } from '../read/read-source';
import { pathWithin, repositoryFolderOf } from '../roots';

/** GitHub uses the first of these that exists. */
const PLACES = ['.github/CODEOWNERS', 'CODEOWNERS', 'docs/CODEOWNERS'];

export function codeownersFiles(root: string): string[] {
  return PLACES.map((place) => join(repositoryFolderOf(root) ?? root, place));
}

/** Whether CODEOWNERS gives a path under `root` to `owner`. The last line that matches decides. */
export async function ownedBy(root: string, owner: string): Promise<(path: string) => boolean> {
  const texts = await Promise.all(codeownersFiles(root).map(readRules));
  const text = texts.find((found) => found !== undefined);
  if (text === undefined) {
    throw new PithError(
      'bad-config',
      `The owner is set to ${owner}, but ${root} has no CODEOWNERS file. Add one in .github/, or set no owner.`,
    );
  }
  const lines = text.split('\n').flatMap(parseLine).reverse();
  const wanted = owner.toLowerCase();
  const owners = [...new Set(lines.flatMap((line) => line.owners))];
  if (!owners.includes(wanted)) {
    const hint = didYouMean(wanted, owners).trim() || 'Add it there, or set no owner.';
    throw new PithError('bad-config', `CODEOWNERS does not name ${owner}. ${hint}`);
  }
  const way = pathWithin(repositoryFolderOf(root) ?? root, root);
  const prefix = way ? `${way}/` : '';
  return (path) => lines.find(({ matches }) => matches(prefix + path))?.owners.includes(wanted) ?? false;
}

function parseLine(line: string) {
  const [pattern, ...owners] = line
    .replace(/(^|\s)#.*/, '')
    .trim()
    .split(/(?<!\\)\s+/);
  // GitHub skips a negation, and reads brackets as themselves.
  if (!pattern || pattern.startsWith('!')) return [];
  const body = pattern.replace(/^\/|\/$/g, '') || '**';
  const glob = pattern.slice(0, -1).includes('/') ? body : `**/${body}`;
  const steps = parseWildcards(pattern.endsWith('/') ? `${glob}/*` : glob, 'codeowners');
  // Unlike in .gitignore, `docs/*` does not reach into folders under docs.
  const matches = stepMatcher(steps, pattern.endsWith('/*') ? 'whole' : 'inside');
  return [{ matches, owners: owners.map((name) => name.toLowerCase()) }];
}
