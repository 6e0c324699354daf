/** The definitions of the names in some code or in a message, where no language server says which they are. */
import { best } from '../../base/collections';
import { folderOf, modulePathOf, nameOf } from '../../base/paths';
import type { Corpus, IndexedFile } from '../../index/corpus';
import { filesDefiningAny } from '../../index/holders';
import { layoutOf } from '../../index/layout';
import { roleOf } from '../../index/roles';
import { areKin } from '../../languages/dialects';
import { LineKind } from '../../languages/symbols';
import type { NamedSymbol } from '../../task/named';
import { hashTerm } from '../../text/terms';

/** The dot that makes it a member, and the name. */
const NAME = /(\.|->)?(?<![\w$])([A-Za-z_$][\w$]{2,60})/g;
const STRING = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'/g;
const MAX_NAMES = 300;
/** A name with more definitions than this is a common word. */
const MAX_DEFINERS = 12;

export const withoutStrings = (code: string) => code.replace(STRING, '""');

/** In the order of their first use. A name that could mean several things, or a library's, brings none. */
export async function definitionsUsedIn(
  corpus: Corpus,
  home: IndexedFile,
  text: string,
): Promise<NamedSymbol[]> {
  const uses = new Map<string, { isMember: boolean }>();
  for (const [, dot, name] of text.matchAll(NAME))
    if (uses.size < MAX_NAMES)
      uses.set(name!, { isMember: dot !== undefined && (uses.get(name!)?.isMember ?? true) });
  const definers = filesDefiningAny(
    corpus.files.filter(
      (file) => file === home || (areKin(file, home) && ['source', roleOf(home)].includes(roleOf(file))),
    ),
    [...uses.keys()].map(hashTerm),
  );
  const importLines = ((await corpus.read(home)) ?? '')
    .split('\n')
    .filter((_, at) => home.analysis.lineKinds[at] === LineKind.import);
  const imported = new Set(importLines.join(' ').match(/[\w$-]+/g));
  const closenessOf = (file: IndexedFile) =>
    file === home
      ? 4
      : 2 *
          Number(
            [nameOf(modulePathOf(file.path)), nameOf(folderOf(file.path))].some((it) => imported.has(it)),
          ) +
        Number(folderOf(file.path) === folderOf(home.path));

  return [...uses].flatMap(([name, { isMember }]) => {
    const hash = hashTerm(name);
    const files = definers.filter(({ analysis }) => analysis.nameHashes.includes(hash));
    const isTelling = /[a-z\d][A-Z]|[a-z]_[a-z]/i.test(name) && /[A-Z_]/.test(name.slice(1));
    const found = (files.length > MAX_DEFINERS ? files.filter((file) => file === home) : files).flatMap(
      (file) => {
        const isInReach =
          file === home || (isMember ? isTelling : imported.has(name) || isTelling || /^[A-Z]/.test(name));
        const symbol = layoutOf(file.analysis).symbols.find(
          (it) => it.hash === hash && it.kind !== 'section' && (it.parent < 0 || isMember || isTelling),
        );
        return symbol && (isInReach || (symbol.parent < 0 && closenessOf(file) >= 2)) ? { file, symbol } : [];
      },
    );
    const [first, second] = best(found, 2, ({ file }) => closenessOf(file));
    return first && (!second || closenessOf(first.file) > closenessOf(second.file)) ? first : [];
  });
}
