import { hash } from 'node:crypto';
import { existsSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { unescape } from 'node:querystring';
import { PithError } from '../base/errors';
import { type Platform, thisPlatform } from '../base/platform';

export interface Root {
  /** Absolute, with links resolved. */
  folder: string;
  /** As the user gave it, which is how an editor names its files. */
  givenFolder: string;
  /** What the root's paths start with: nothing for a lone root, else its name and a slash. */
  prefix: string;
}

export function resolveRoots(folders: string[]): Root[] {
  if (folders.length === 0) {
    throw new PithError(
      'no-folder',
      'No folder is open. Open the folder of your project, and Pith will index it.',
    );
  }
  const distinct = new Map(folders.map((folder) => [realFolder(folder), resolve(folder)]));
  const taken = new Set<string>();
  return [...distinct].map(([folder, givenFolder]) => {
    const name = basename(givenFolder) || 'root';
    let unique = name;
    for (let copy = 2; taken.has(unique); copy++) unique = `${name}-${copy}`;
    taken.add(unique);
    return { folder, givenFolder, prefix: distinct.size > 1 ? `${unique}/` : '' };
  });
}

/** Stays the same for as long as the folders stay where they are. */
export function workspaceIdOf(roots: Root[]): string {
  const folders = roots.map(({ folder }) => folder).sort();
  const name = basename(folders[0]!)
    .replace(/[^\w.-]+/g, '-')
    .slice(0, 40);
  return `${name}-${hash('sha1', JSON.stringify(folders)).slice(0, 10)}`;
}

function realFolder(folder: string): string {
  if (!existsSync(folder)) {
    throw new PithError('bad-root', `The folder ${folder} does not exist. Give the folder of your project.`);
  }
  if (!statSync(folder).isDirectory()) {
    throw new PithError('bad-root', `${folder} is a file. Give the folder that it is in.`);
  }
  return realpathSync.native(folder);
}

/** The workspace paths of a file: more than one where roots are nested, none if it is outside. */
export function workspacePaths(roots: Root[], absolutePath: string): string[] {
  return roots.flatMap(({ folder, givenFolder, prefix }) => {
    const path = pathWithin(folder, absolutePath) ?? pathWithin(givenFolder, absolutePath);
    return path ? [prefix + path] : [];
  });
}

/** The path of a local `file:` address, as editors give one. Any other text stays as it is. */
export function withoutFileScheme(typed: string): string {
  if (!/^file:\/\/\//i.test(typed)) return typed;
  return unescape(typed.slice('file://'.length)).replace(/^\/(?=[a-z]:)/i, '');
}

/** The way down from `folder`, with forward slashes. Undefined if the path is not in it, however either is spelled. */
export function pathWithin(
  folder: string,
  absolutePath: string,
  platform = thisPlatform(),
): string | undefined {
  const [outer, inner] = [namesIn(folder, platform), namesIn(absolutePath, platform)];
  const startOf = (names: string[]) => platform.comparable(names.slice(0, outer.length).join('/'));
  return startOf(outer) === startOf(inner) ? inner.slice(outer.length).join('/') : undefined;
}

function namesIn(absolutePath: string, { path }: Platform): string[] {
  // Windows has a long form of each path: \\?\C:\code, and \\?\UNC\server\share.
  const plain = path.resolve(absolutePath).replace(/^\\\\\?\\(UNC\\)?/i, '');
  return plain.split(path.sep).filter(Boolean);
}

/** `folder`, then each folder above it. */
export function selfAndAncestors(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder ? [folder] : [folder, ...selfAndAncestors(parent)];
}

const PROJECT_MARKERS = [
  ['pith.config.json', '.git'],
  [
    'package.json',
    'pyproject.toml',
    'go.mod',
    'Cargo.toml',
    'pom.xml',
    'composer.json',
    'Gemfile',
    'mix.exs',
  ],
];

/** The project that `folder` is in, or `folder` itself. A home folder under git is not a project. */
export function projectFolderOf(folder: string): string {
  const above = selfAndAncestors(resolve(folder));
  const home = above.findIndex((it) => pathWithin(thisPlatform().home, it) === '');
  const candidates = home < 0 ? above : above.slice(0, home);
  for (const markers of PROJECT_MARKERS) {
    const project = candidates.find((candidate) => markers.some((name) => existsSync(join(candidate, name))));
    if (project) return project;
  }
  return resolve(folder);
}

/** The nearest folder, from `folder` up, that has a `.git`. */
export function repositoryFolderOf(folder: string): string | undefined {
  return selfAndAncestors(folder).find((above) => existsSync(join(above, '.git')));
}
