/** A Razor page sees the C# types of the namespaces that it uses, and the members of the class behind it. */
import { folderOf, foldersAbove, joinPath } from '../../../base/paths';
import type { Corpus, IndexedFile } from '../../../index/corpus';
import { filesMentioning } from '../../../index/holders';
import { pathIndexOf } from '../../../index/path-index';
import type { Definition } from '../../definitions';
import { lastPart } from '../../occurrences';
import { memberJudge } from '../member-usages';
import { nameJudge } from '../name-usages';
import type { ScopeOf, UsageScope, Verdict } from '../usage-scope';
import type { Usage } from '../usage';
import { razorTemplateOf } from './razor-markup';
import { searchTemplate } from './search';

const DIRECTIVE = /^[ \t]*@(using static|using|namespace|inject|model|inherits) +([\w.]+)\S*(?: +(\w+))?/gm;
const IMPORT_FILES = ['_Imports.razor', '_ViewImports.cshtml'];

export async function razorUsages(corpus: Corpus, symbol: Definition, scopeOf: ScopeOf): Promise<Usage[]> {
  const { language } = symbol.file;
  if (language.id !== 'csharp') return [];
  const { name } = symbol.symbol;
  const pages = corpus.files.filter(({ path }) => /\.(?:razor|cshtml)$/i.test(path));
  const usages: Usage[][] = [];
  for (const page of filesMentioning(pages, name)) {
    const text = await corpus.read(page);
    if (text === undefined) continue;
    const scope = scopeOf(page, text);
    const template = razorTemplateOf(text, language);
    const spelt = speltIn(scope, [text, ...(await importsAbove(corpus, page))].join('\n'));
    const asCode = { ...scope, file: { ...page, language }, source: template.source, spelt };
    usages.push(searchTemplate(scope, template, [name], (symbol.owner ? memberJudge : nameJudge)(asCode)));
  }
  return usages.flat();
}

/** The texts whose directives count in the page too. */
function importsAbove(corpus: Corpus, { path }: IndexedFile) {
  const { byPath } = pathIndexOf(corpus);
  const files = foldersAbove(path).flatMap((folder) =>
    IMPORT_FILES.flatMap((name) => byPath.get(joinPath(folder, name)) ?? []),
  );
  return Promise.all(files.map((file) => corpus.read(file)));
}

function speltIn({ graph, symbol, file }: UsageScope, text: string): Map<string, Verdict> {
  const { qualifiedName, owner, file: home } = symbol;
  const { name } = symbol.symbol;
  const directives = [...text.matchAll(DIRECTIVE)];
  const namespaces = graph.factsOf(home)?.namespaces ?? [];
  const isVisible =
    namespaces.length === 0 ||
    foldersAbove(file.path).includes(folderOf(home.path)) ||
    directives.some(([, , named]) => namespaces.includes(named!));
  const verdict = isVisible ? 'resolved' : 'by-name';
  const spelt = new Map<string, Verdict>([[qualifiedName, verdict]]);
  for (const namespace of namespaces) spelt.set(`${namespace}.${qualifiedName}`, 'resolved');
  if (!owner) return spelt;

  const receivers = home.path === `${file.path}.cs` && /\.razor$/i.test(file.path) ? ['', 'this.'] : [];
  for (const [, directive, type, variable] of directives) {
    if (lastPart(type!) !== owner) continue;
    if (directive === 'inject') receivers.push(`${variable}.`);
    else if (directive === 'model') receivers.push('Model.');
    else receivers.push('', 'this.');
  }
  for (const receiver of receivers) spelt.set(receiver + name, 'resolved');
  return spelt;
}
