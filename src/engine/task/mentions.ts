import { largest } from '../base/collections';
import type { Corpus, IndexedFile } from '../index/corpus';
import { mentionCount } from '../index/holders';
import { normalizePath, pathIndexOf } from '../index/path-index';
import { roleOf } from '../index/roles';
import { isFailureLine } from './output';
import { type Reference, referencesIn } from './references';
import type { Wording } from './wording';

/** How the task points at one file. Strengths run from 0 to 1, and are shared among files that fit equally well. */
export interface Mention {
  path: number;
  /** Named in the first line or in a short task, where it is the subject and not a passing remark. */
  isAskedFor: boolean;
  frame: number;
  /** 1 for the innermost frame in the workspace, 1/2 for its caller, and so on. */
  frameDepth: number;
  places: { line?: number; symbol?: string; depth: number }[];
}

interface Fit {
  files: IndexedFile[];
  strength: number;
}

const MAX_REFERENCES = 2000;
const MAX_NAMESAKES = 20;
/** A library's lib/utils.py is not the workspace's src/utils.py. */
const OTHER_FOLDER_STRENGTH = 0.3;

export function findMentions(corpus: Corpus, query: Wording): Map<IndexedFile, Mention> {
  const { byName, spacedNames } = pathIndexOf(corpus);
  const mentions = new Map<IndexedFile, Mention>();
  const frames: (Reference & Fit)[] = [];
  const mentionOf = (file: IndexedFile) => {
    if (!mentions.has(file))
      mentions.set(file, { path: 0, isAskedFor: false, frame: 0, frameDepth: 0, places: [] });
    return mentions.get(file)!;
  };

  let count = 0;
  for (const [at, { text, kind }] of query.lines.entries()) {
    const lowered = spacedNames.length > 0 ? normalizePath(text) : '';
    const spaced = spacedNames
      .filter((name) => lowered.includes(name))
      .map((path): Reference => ({ path, isFrame: false }));
    for (const reference of [...referencesIn(text, query.lines[at - 1]?.text), ...spaced]) {
      if (++count > MAX_REFERENCES) break;
      const fit = closestFiles(reference, byName);
      const isFrame = reference.isFrame && (kind !== 'title' || isFailureLine(text));
      if (isFrame && fit.files.length > 0) frames.push({ ...reference, ...fit });
      if (isFrame && kind !== 'title') continue;
      for (const mention of fit.files.map(mentionOf)) {
        mention.path = Math.max(mention.path, fit.strength);
        mention.isAskedFor ||= fit.strength >= 0.5 && (kind === 'title' || query.isLong < 0.5);
        if (reference.line && !isFrame) mention.places.push({ line: reference.line, depth: 0 });
      }
    }
    if (count > MAX_REFERENCES) break;
  }

  // Python prints the innermost frame last, and the others first, unless the trace says otherwise.
  const order = /most recent call (first|last)/.exec(query.text)?.[1];
  if (order ? order === 'last' : frames[0]?.files[0]!.language.id === 'python') frames.reverse();
  let depth = 0;
  for (const { files, strength, line, symbol } of frames) {
    for (const mention of files.map(mentionOf)) {
      mention.frame = Math.max(mention.frame, strength);
      mention.frameDepth = Math.max(mention.frameDepth, strength / (depth + 1));
      mention.places.push({ line, symbol, depth });
    }
    if (strength >= 0.5 && roleOf(files[0]!) === 'source') depth++;
  }
  return mentions;
}

/** Kotlin and Scala need not keep a package in folders of its name. */
const declares = (file: IndexedFile, packageParts: string[]) =>
  file.language.id !== 'java' && packageParts.every((part) => mentionCount(file, part) > 0);

/** Swift writes `Module/File.swift`, whatever folders lie between. */
const isInSwiftModule = ({ language, path }: IndexedFile, folders: string[]) =>
  language.id === 'swift' && folders.length === 1 && normalizePath(path).split('/').includes(folders[0]!);

/** The files whose paths end most like `path`. */
function closestFiles({ path, isByPackage }: Reference, byName: Map<string, IndexedFile[]>): Fit {
  const folders = normalizePath(path).split('/');
  const last = folders.pop()!;
  const namesakes = byName.get(last) ?? byName.get(last.replace(/^.*[([@:]/, '')) ?? [];
  const sharedFolders = namesakes.map((file) => {
    const own = normalizePath(file.path).split('/').slice(0, -1);
    let shared = 0;
    while (shared < own.length && own.at(-1 - shared) === folders.at(-1 - shared)) shared++;
    // Of two files that fit, the one whose whole path was written is meant.
    return shared === own.length ? shared + 0.5 : shared;
  });
  const most = largest(sharedFolders, (shared) => shared);
  const files = namesakes.filter((_, index) => sharedFolders[index] === most);
  const isElsewhere =
    most === 0 &&
    folders.some((folder) => !/^\.*$/.test(folder)) &&
    !files.some((file) => (isByPackage ? declares(file, folders) : isInSwiftModule(file, folders)));
  return {
    files: files.length > MAX_NAMESAKES ? [] : files,
    strength: (isElsewhere ? OTHER_FOLDER_STRENGTH : 1) / files.length,
  };
}
