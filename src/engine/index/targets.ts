import { PithError } from '../base/errors';
import { nearestPaths } from '../base/nearest';
import { thisPlatform } from '../base/platform';
import { pathWithin, type Root, withoutFileScheme } from '../files/roots';
import { isSecretFile } from '../files/secret-files';
import { looseForm, spellingIn } from '../files/spelling';
import { globMatcher } from '../text/globs';
import type { LineRange } from '../text/ranges';
import type { Corpus, IndexedFile } from './corpus';
import { pathIndexOf } from './path-index';

/** What a user means by a path: one file, some of its lines, or all that is in a folder or fits a glob. */
export interface Target {
  files: IndexedFile[];
  isOneFile: boolean;
  lines?: LineRange;
}

const LINES = /^(.+):(\d+)(?:-(\d+))?$/s;

/** A typed path as the workspace writes it. An absolute one outside the roots stays as it is, and so names nothing. */
export function toWorkspacePath(roots: Root[], given: string): string {
  const typed = withoutFileScheme(given);
  for (const { folder, givenFolder, prefix } of thisPlatform().path.isAbsolute(typed) ? roots : []) {
    const path = pathWithin(folder, typed) ?? pathWithin(givenFolder, typed);
    if (path !== undefined) return (prefix + path).replace(/\/$/, '');
  }
  return typed.replaceAll('\\', '/').replace(/^(\.(\/|$))+|(?<=.)\/+$/g, '');
}

/** Only indexed files are ever found, so no path leads outside the roots or to an ignored or a secret file. */
export function findTarget(corpus: Corpus, roots: Root[], typed: string): Target {
  const oneFile = findOneFile(corpus, roots, typed);
  if (oneFile) return oneFile;
  const fits = pathMatcher(roots, typed);
  return { files: corpus.files.filter(({ path }) => fits(path)), isOneFile: false };
}

/** The same if it is a file or some of its lines, which takes no look at every path. */
export function findOneFile(corpus: Corpus, roots: Root[], typed: string): Target | undefined {
  const { byPath } = pathIndexOf(corpus);
  const fileAt = (path: string) =>
    byPath.get(path) ?? byPath.get(spellingIn(byPath, toWorkspacePath(roots, path)));
  const whole = fileAt(typed);
  if (whole) return { files: [whole], isOneFile: true };

  const [, name, first, last = first] = LINES.exec(typed) ?? [];
  const file = name === undefined ? undefined : fileAt(name);
  if (!file) return undefined;
  const ends = [Number(first), Number(last)];
  const lines: LineRange = [
    Math.max(1, Math.min(...ends)),
    Math.min(file.analysis.lineKinds.length, Math.max(1, ...ends)),
  ];
  return { files: lines[0] <= lines[1] ? [file] : [], isOneFile: true, lines };
}

/** Whether a path is the typed one, lies in it or fits it. As in .gitignore, a glob with no slash fits at any depth. */
export function pathMatcher(roots: Root[], typed: string): (path: string) => boolean {
  const wanted = toWorkspacePath(roots, typed);
  if (/[*?{]/.test(wanted)) {
    const fitsGlob = globMatcher([/[/\\]/.test(typed) ? wanted : `**/${wanted}`]);
    // A folder's own name can look like a glob, as in a project template.
    return (path) => fitsGlob(path) || path.startsWith(`${wanted}/`);
  }
  // An empty text is more likely an unset variable than a wish for everything.
  if (wanted === '') return () => typed !== '';
  const looseFormOf = looseForm();
  const start = looseFormOf(`${wanted}/`);
  return (path) => looseFormOf(`${path}/`).startsWith(start);
}

/** As findTarget, but a target without files is an error that names the nearest paths. */
export function requireTarget(corpus: Corpus, roots: Root[], typed: string): Target {
  const target = findTarget(corpus, roots, typed);
  if (target.files.length > 0) return target;
  if (target.lines)
    throw new PithError(
      'not-found',
      `"${typed}" is past the end of the file, which has ${target.lines[1]} lines.`,
    );
  const path = toWorkspacePath(roots, typed.replace(LINES, '$1'));
  if (isSecretFile(path))
    throw new PithError(
      'not-found',
      `"${typed.slice(0, 300)}" is not an indexed file: Pith never reads one of that name, as it holds secrets.`,
    );
  const paths = nearestPaths(path, corpus.files);
  const hint = paths.length > 0 ? `Did you mean ${paths.join(' or ')}? ` : '';
  throw new PithError(
    'not-found',
    `"${typed.slice(0, 300)}" is not an indexed file or folder. ${hint}"pith index" lists the files that are skipped.`,
  );
}
