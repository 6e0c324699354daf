import { byPath } from '../../src/engine/base/collections';
import { unpackAnalysis, unpackParsed } from '../../src/engine/index/analysis';
import { packCommitLog, unpackCommitLog } from '../../src/engine/index/commit-log';
import { analyse } from '../../src/engine/index/passes/first-pass';
import { parse } from '../../src/engine/index/passes/second-pass';
import { languageOf } from '../../src/engine/languages/registry';
import { rankFiles } from '../../src/engine/ranking/rank';
import { readQuery } from '../../src/engine/task/query';

/** A corpus of these texts, through the real analysis and the real grammars, with no disk and no pool. */
export function corpusOf(texts, commits = []) {
  const files = Object.entries(texts).map(([path, text]) => {
    const language = languageOf(path, text);
    return { path, localPath: path, language, key: text, analysis: unpackAnalysis(analyse(text, language)) };
  });
  return {
    files: files.sort(byPath),
    logs: [{ prefix: '', log: unpackCommitLog(packCommitLog(commits)) }],
    read: async ({ path }) => texts[path],
    symbolsOf: async ({ path, language }) => unpackParsed(await parse(texts[path], language)),
  };
}

export const rankingOf = (corpus, text) => rankFiles(corpus, readQuery(corpus, text));
export const rankedPaths = (corpus, text) => rankingOf(corpus, text).files.map(({ file }) => file.path);
