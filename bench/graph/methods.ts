/** Pith's uses of a sample of methods, against a compiler's. */
import { PithError } from '../../src/engine/base/errors';
import type { Corpus } from '../../src/engine/index/corpus';
import { findUses } from '../../src/engine/lookup/uses';
import { type Callable, idOf, type Place } from './oracles/facts';
import type { Repository } from './oracles/repository';
import { isSubject, shuffled } from './oracles/sample';
import { percent, score, usageKey } from './score';

export const METHODS_HEADER = [
  '| repository | methods | true uses | precision | recall | true uses unmarked | precision of unmarked | precision where it resolves |',
  '| --- | --- | --- | --- | --- | --- | --- | --- |',
].join('\n');

/** Undefined if Pith does not know the method, and then all its uses count as missed. */
async function askPith(corpus: Corpus, method: Callable) {
  try {
    const uses = await findUses(corpus, [], idOf(method));
    return 'usages' in uses ? uses.usages : undefined;
  } catch (error) {
    if (error instanceof PithError) return undefined;
    throw error;
  }
}

export async function measureMethods(
  repository: Repository,
  corpus: Corpus,
  options: { seed: string; methods: number; details?: boolean },
): Promise<void> {
  const { files, callables } = repository.outline();
  const methods = callables.filter((it) => it.owner && isSubject(it));
  const sample = shuffled(methods, options.seed, idOf).slice(0, options.methods);
  const answers = repository.usesOf(sample);
  const compared = new Set(files);

  const places = new Map<string, Place>();
  const keysOf = (method: Callable, uses: Place[]) =>
    uses.map((place) => {
      const key = usageKey(idOf(method), place.path, place.line);
      places.set(key, place);
      return key;
    });
  const expected = new Set(sample.flatMap((it, index) => keysOf(it, answers[index]!.uses)));
  const unresolved = new Set(sample.flatMap((it, index) => keysOf(it, answers[index]!.unresolved)));
  const [found, unmarked, unknown] = [new Set<string>(), new Set<string>(), new Set<string>()];
  for (const method of sample) {
    const usages = await askPith(corpus, method);
    if (!usages) unknown.add(idOf(method));
    for (const { file, line, isByName } of usages ?? []) {
      if (!compared.has(file.path)) continue;
      const key = keysOf(method, [{ path: file.path, line }])[0]!;
      found.add(key);
      if (!isByName) unmarked.add(key);
    }
  }

  const [all, sure] = [score(found, expected), score(unmarked, expected)];
  const judged = score(new Set([...found].filter((it) => expected.has(it) || !unresolved.has(it))), expected);
  const cells = [
    `${repository.name} \`${repository.commit}\``,
    sample.length,
    all.expected,
    ...[all.precision, all.recall, sure.recall, sure.precision, judged.precision].map(percent),
  ];
  console.log(`| ${cells.join(' | ')} |`);
  if (!options.details) return;

  const show = (label: string, key: string) => {
    const { path, line } = places.get(key)!;
    console.log(`  ${label}: ${key}  ${repository.linesOf(path)[line - 1]?.trim().slice(0, 160)}`);
  };
  for (const id of unknown) console.log(`  no symbol: ${id}`);
  for (const key of all.wrong)
    show(`wrong${unmarked.has(key) ? '' : '?'}${unresolved.has(key) ? ' (unresolved)' : ''}`, key);
  for (const key of all.missed) show('missed', key);
  for (const key of sure.missed) if (found.has(key)) show('marked', key);
}
