import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { assetPath } from '../../src/engine/base/assets';
import { byPath, remembered } from '../../src/engine/base/collections';
import type { Commit } from '../../src/engine/files/git/commits';
import { gitAt, runGit, splitRecords } from '../../src/engine/files/git/run-git';
import { sourceText } from '../../src/engine/files/read/read-source';
import { isSecretFile } from '../../src/engine/files/secret-files';
import { unpackAnalysis, unpackParsed } from '../../src/engine/index/analysis';
import { INDEX_VERSION_FILE } from '../../src/engine/index/cache/index-file';
import { packCommitLog, unpackCommitLog } from '../../src/engine/index/commit-log';
import type { Corpus, IndexedFile } from '../../src/engine/index/corpus';
import { analyse } from '../../src/engine/index/passes/first-pass';
import { parse } from '../../src/engine/index/passes/second-pass';
import { languageById, languageOf } from '../../src/engine/languages/registry';
import { blobReader } from './blob-reader';
import { readCache, remember, writeCache } from './cache';
import { historyOf } from './history';
import { groupBy, type Task } from './tasks';

const parsedOf = remembered(unpackParsed);

/** Null for a blob that is binary or missing. */
type Analysed = { languageId: string; analysis: Uint8Array; parsed?: Uint8Array } | null;

/**
 * Visits each task with the engine's view of its commit. The files come straight from git's objects and each blob is
 * analysed once, ever, so nothing is checked out. Nothing newer than the commit is read.
 */
export async function forEachTask(
  tasks: Task[],
  repos: string,
  visit: (task: Task, corpus: Corpus) => Promise<void>,
): Promise<void> {
  for (const [name, own] of groupBy(tasks, ({ repo }) => repo)) {
    const folder = join(repos, name);
    if (!existsSync(folder)) throw new Error(`Clone ${name} into ${folder}.`);
    const commitsUpTo = await historyOf(
      folder,
      own.map(({ commit }) => commit),
    );
    const repository = openRepository(name, folder, commitsUpTo);
    for (const alike of groupBy(own, ({ commit, root }) => `${commit}:${root ?? ''}`).values()) {
      const { commit, root } = alike[0]!;
      const corpus = await repository.corpusAt(commit, root ? `${root}/` : '');
      for (const task of alike) await visit(task, corpus);
    }
    repository.close();
  }
}

function openRepository(name: string, folder: string, commitsUpTo: (commit: string) => Commit[]) {
  const version = readFileSync(assetPath(INDEX_VERSION_FILE), 'utf8');
  const analysed = (readCache(name, version) ?? new Map()) as Map<string, Analysed>;
  const blobs = blobReader(folder);
  const files = new Map<string, IndexedFile>();
  const origins = new Map<IndexedFile, { id: string; entry: NonNullable<Analysed> }>();
  let isChanged = false;

  async function textOf(id: string, path: string): Promise<string | undefined> {
    const bytes = await blobs.read(id);
    return bytes && sourceText(path, bytes);
  }

  async function fileOf(id: string, path: string): Promise<IndexedFile | undefined> {
    const key = `${id} ${path}`;
    if (!analysed.has(key)) {
      const text = isSecretFile(path) ? undefined : await textOf(id, path);
      const language = languageOf(path, text);
      analysed.set(
        key,
        text === undefined ? null : { languageId: language.id, analysis: analyse(text, language) },
      );
      isChanged = true;
    }
    const entry = analysed.get(key);
    if (!entry) return undefined;
    const file = {
      path,
      localPath: path,
      key: id,
      language: languageById(entry.languageId),
      analysis: unpackAnalysis(entry.analysis),
    };
    files.set(key, file);
    origins.set(file, { id, entry });
    return file;
  }

  function commitsWithin(commit: string, root: string): Commit[] {
    if (root === '') return commitsUpTo(commit);
    return commitsUpTo(commit)
      .map(({ subject, paths }) => ({
        subject,
        paths: paths.filter((path) => path.startsWith(root)).map((path) => path.slice(root.length)),
      }))
      .filter(({ paths }) => paths.length > 0);
  }

  async function corpusAt(commit: string, root: string): Promise<Corpus> {
    const tree = await remember(`tree-${commit}-${root}`, async () => {
      const listing = await runGit(gitAt(), folder, ['ls-tree', '-r', '-z', `${commit}:${root}`]);
      if (listing === undefined) throw new Error(`${folder} does not have the commit ${commit}. Fetch it.`);
      return listing;
    });
    const found: IndexedFile[] = [];
    for (const record of splitRecords(tree)) {
      const [, id, path] = /^100\d+ blob (\w+)\t(.*)$/s.exec(record) ?? [];
      const file = id && path && (files.get(`${id} ${path}`) ?? (await fileOf(id, path)));
      if (file) found.push(file);
    }
    const read = (file: IndexedFile) => textOf(origins.get(file)!.id, file.path);
    return {
      files: found.sort(byPath),
      logs: [{ prefix: '', log: unpackCommitLog(packCommitLog(commitsWithin(commit, root))) }],
      read,
      async symbolsOf(file) {
        const { entry } = origins.get(file)!;
        isChanged ||= !entry.parsed;
        entry.parsed ??= await parse((await read(file))!, file.language);
        return parsedOf(entry.parsed);
      },
      isFreeOfSecrets(file) {
        const { parsed } = origins.get(file)!.entry;
        return parsed !== undefined && parsedOf(parsed).isFreeOfSecrets[0] === 1;
      },
    };
  }

  function close(): void {
    blobs.close();
    if (isChanged) writeCache(name, version, analysed);
  }

  return { corpusAt, close };
}
