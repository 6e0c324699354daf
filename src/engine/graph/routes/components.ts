import { posix } from 'node:path';
import { mapInBatches } from '../../base/batches';
import { byPath, remembered } from '../../base/collections';
import type { Corpus, IndexedFile } from '../../index/corpus';
import { filesWithAny } from '../../index/holders';
import { layoutOf } from '../../index/layout';
import { sourceTextOf } from '../../index/source-text';
import { type SourceText, textIn } from '../../text/redacted-text';
import { pascalCase } from '../../text/strings';
import { ownFiles } from './own-files';

interface Component {
  name: string;
  file: IndexedFile;
  line: number;
  /** The names of the components in its markup, each once, in order. */
  renders: string[];
}

const HAS_JSX = /<\/[\w.]*>|\/>/;
/** After a name, `<` opens type arguments. */
const JSX_TAG = /(?<![\w$])<([A-Z][\w.]*)(?=[\s/>]|<\w)(?! extends\b)/g;
const VUE_TAG = /<([A-Z]\w*|[a-z]\w*-[\w-]+)/g;

const knownComponents = new WeakMap<IndexedFile, Component[]>();

/** The React and Vue components of a workspace, by file and line. */
export const componentsOf = remembered(async (corpus: Corpus): Promise<Component[]> => {
  const scripts = ownFiles(corpus, ['javascript']);
  const files = new Set([
    ...ownFiles(corpus, ['tsx', 'vue']),
    ...scripts.filter(({ path }) => path.endsWith('.jsx')),
    ...filesWithAny(scripts, ['react', 'preact', 'className', 'props']),
  ]);
  return (await mapInBatches([...files].sort(byPath), (file) => componentsIn(corpus, file))).flat();
});

async function componentsIn(corpus: Corpus, file: IndexedFile): Promise<Component[]> {
  if (!knownComponents.has(file)) {
    const source = await sourceTextOf(corpus, file);
    if (!source) return [];
    knownComponents.set(file, (file.language.id === 'vue' ? vueComponents : reactComponents)(file, source));
  }
  return knownComponents.get(file)!;
}

function reactComponents(file: IndexedFile, source: SourceText): Component[] {
  return layoutOf(file.analysis).symbols.flatMap(({ name, parent, lines, signature }) => {
    if (parent >= 0 || !/^[A-Z](?![A-Z\d_]+$)/.test(name)) return [];
    const text = textIn(source, [signature[0], lines[1]]);
    return HAS_JSX.test(text) ? { name, file, line: signature[0], renders: tagsIn(text, JSX_TAG) } : [];
  });
}

function vueComponents(file: IndexedFile, { text }: SourceText): Component[] {
  const template = text.slice(Math.max(0, text.indexOf('<template')), text.lastIndexOf('</template>') + 1);
  const { name, dir } = posix.parse(file.path);
  const renders = [...new Set(tagsIn(template, VUE_TAG).map(pascalCase))];
  return [{ name: pascalCase((name === 'index' && posix.basename(dir)) || name), file, line: 1, renders }];
}

function tagsIn(text: string, tag: RegExp): string[] {
  return [...new Set(Array.from(text.matchAll(tag), (match) => match[1]!))];
}
