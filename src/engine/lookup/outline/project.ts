import { basename } from 'node:path';
import { best, increase } from '../../base/collections';
import type { Root } from '../../files/roots';
import type { Corpus } from '../../index/corpus';
import { roleOf } from '../../index/roles';
import { sourceTextOf } from '../../index/source-text';
import { clip } from '../../text/strings';

export interface Project {
  name: string;
  /** The first paragraph of its README. */
  description?: string;
  files: number;
  /** Of its source, the largest first. */
  languages: string[];
}

const MAX_DESCRIPTION = 400;
const LANGUAGES = 4;
/** A heading, a badge, markup, a list, a quotation or code. */
const NOT_PROSE = /^\s*(?:[#<|>:=]|!?\[!?.*\]\(\S+\)\s*$|\[.*\]:|\.\. |```|[-*] | {4})|\n[=-]{3,}\s*$/m;

export async function describeProject(corpus: Corpus, roots: Root[]): Promise<Project> {
  const readme = corpus.files.find(({ localPath }) => /^readme(\.\w+)?$/i.test(localPath));
  const paragraphs = ((readme && (await sourceTextOf(corpus, readme)))?.text ?? '')
    .slice(0, 20_000)
    .split(/\n\s*\n/);
  const first = paragraphs.find(
    (it) => it.length < 2000 && !NOT_PROSE.test(it) && it.split(/\s+/).length > 3,
  );
  const lines = new Map<string, number>();
  for (const file of corpus.files)
    if (roleOf(file) === 'source') increase(lines, file.language.id, file.analysis.lineKinds.length);
  return {
    name: roots.map(({ givenFolder }) => basename(givenFolder)).join(', '),
    description:
      first &&
      clip(
        first
          .replace(/\[([^\]]*)\]\(\S+\)/g, '$1')
          .replace(/\s+/g, ' ')
          .trim(),
        MAX_DESCRIPTION,
      ),
    files: corpus.files.length,
    languages: best([...lines], LANGUAGES, ([, count]) => count).map(([id]) => id),
  };
}
