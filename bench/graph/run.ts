import { execFileSync } from 'node:child_process';
import { realpathSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Command, Option } from 'commander';
import { PithError } from '../../src/engine/base/errors';
import { findSymbol } from '../../src/engine/graph/find-symbol';
import { importGraphOf } from '../../src/engine/graph/import-graph';
import { usagesOf } from '../../src/engine/graph/usages/usages';
import type { Corpus } from '../../src/engine/index/corpus';
import { hashTerm } from '../../src/engine/text/terms';
import { Workspace } from '../../src/engine/workspace';
import { askCompiler, type CompilerFacts } from './compiler';
import { METHODS_HEADER, measureMethods } from './methods';
import { DEFAULT_CACHE, openRepository } from './oracles/repository';
import { SCRIPT } from './programs';
import { edgeKey, percent, type Score, score, usageKey } from './score';

const command = new Command('bench/graph/run.ts')
  .option('--typescript <dirs...>', 'repositories to compare with the TypeScript compiler')
  .option('--python <dirs...>', "repositories to compare with Python's own resolution")
  .option('--go <dirs...>', 'repositories to compare with go/types, for methods')
  .addOption(new Option('--only <part>', 'run one of the two measures').choices(['names', 'methods']))
  .option('--methods <n>', 'how many methods to sample in each', Number, 100)
  .option('--cache <dir>', 'where to keep the answers about methods', DEFAULT_CACHE)
  .option('--symbols <n>', 'how many exported symbols to sample in each', Number, 300)
  .option('--seed <text>', 'which sample to draw', '1')
  .option('--details', 'list every disagreement, and every true use of a method that is marked');
const options = command.parse().opts<{
  typescript?: string[];
  python?: string[];
  go?: string[];
  only?: 'names' | 'methods';
  methods: number;
  cache: string;
  symbols: number;
  seed: string;
  details?: boolean;
}>();
if (!options.typescript && !options.python && !options.go) command.help();

function report(root: string, what: string, { expected, precision, recall, wrong, missed }: Score): void {
  console.log(`| ${basename(root)} | ${what} | ${expected} | ${percent(precision)} | ${percent(recall)} |`);
  if (!options.details) return;
  for (const it of wrong) console.log(`  wrong: ${it}`);
  for (const it of missed) console.log(`  missed: ${it}`);
}

/** Only edges between files that both sides read are compared. */
async function scoreEdges(
  corpus: Corpus,
  expected: Iterable<string>,
  counts: (path: string) => boolean,
  leftOut = new Set<string>(),
) {
  const graph = await importGraphOf(corpus);
  const paths = new Set(corpus.files.map(({ path }) => path).filter(counts));
  const found = corpus.files
    .flatMap((file) => graph.importsOf(file))
    .filter(({ source, lines, isImplicit }) => !isImplicit && !leftOut.has(`${source.path}:${lines[1]}`))
    .map(({ source, target }) => edgeKey(source.path, target.path));
  const comparable = (edges: Iterable<string>) =>
    new Set(
      [...edges].filter((edge) => new Set(edge.split(' -> ').filter((it) => paths.has(it))).size === 2),
    );
  return score(comparable(found), comparable(expected));
}

/** Usages found by name alone count like any other, and a symbol that Pith cannot find counts as all missed. */
async function scoreUsages(corpus: Corpus, { usages }: CompilerFacts) {
  const order = (symbol: string) => hashTerm(options.seed + symbol);
  const sample = [...usages.keys()].sort((a, b) => order(a) - order(b)).slice(0, options.symbols);
  const [found, expected] = [new Set<string>(), new Set<string>()];
  for (const symbol of sample) {
    for (const { path, line } of usages.get(symbol)!) expected.add(usageKey(symbol, path, line));
    try {
      for (const { file, line } of await usagesOf(corpus, await findSymbol(corpus, [], symbol)))
        if (SCRIPT.test(file.path)) found.add(usageKey(symbol, file.path, line));
    } catch (error) {
      if (!(error instanceof PithError)) throw error;
    }
  }
  return { count: sample.length, ...score(found, expected) };
}

async function measureTypescript(root: string, corpus: Corpus): Promise<void> {
  const facts = askCompiler(
    root,
    corpus.files.map(({ path }) => path),
  );
  const isScript = (path: string) => SCRIPT.test(path);
  report(root, 'imports', await scoreEdges(corpus, facts.edges, isScript));
  report(
    root,
    'imports that the compiler resolves',
    await scoreEdges(corpus, facts.edges, isScript, facts.unresolved),
  );
  const usages = await scoreUsages(corpus, facts);
  report(root, `usages of ${usages.count} symbols`, usages);
}

async function measurePython(root: string, corpus: Corpus): Promise<void> {
  const input = JSON.stringify(corpus.files.map(({ path }) => path).filter((path) => path.endsWith('.py')));
  const script = join(import.meta.dirname, 'python_imports.py');
  const output = execFileSync('python3', ['-I', script, root], {
    input,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  const { edges, unparsed } = JSON.parse(output) as { edges: [string, string][]; unparsed: string[] };
  const counts = (path: string) => path.endsWith('.py') && !unparsed.includes(path);
  report(
    root,
    'imports',
    await scoreEdges(
      corpus,
      edges.map((edge) => edgeKey(...edge)),
      counts,
    ),
  );
}

async function inEach(folders: string[] = [], measure: (root: string, corpus: Corpus) => Promise<void>) {
  for (const root of folders.map((folder) => realpathSync(folder))) {
    const workspace = new Workspace({ roots: [root] });
    await workspace.query((corpus) => measure(root, corpus)).finally(() => workspace.close());
  }
}

if (options.only !== 'methods') {
  console.log('| repository | what | expected | precision | recall |\n| --- | --- | --- | --- | --- |');
  await inEach(options.typescript, measureTypescript);
  await inEach(options.python, measurePython);
  console.log();
}
if (options.only !== 'names') {
  console.log(METHODS_HEADER);
  for (const language of ['typescript', 'python', 'go'] as const)
    await inEach(options[language], (root, corpus) =>
      measureMethods(openRepository(root, language, options.cache), corpus, options),
    );
}
