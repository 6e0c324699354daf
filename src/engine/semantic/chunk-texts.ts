/** What the model reads of a file. It was trained on sentences, and its time grows with their length. */
import type { IndexedFile } from '../index/corpus';
import { layoutOf } from '../index/layout';
import { isOwnWork } from '../index/roles';
import { LineKind } from '../languages/symbols';
import type { Wording } from '../task/wording';
import type { LineRange } from '../text/ranges';
import { redact } from '../text/redacted-text';

export interface ChunkText {
  lines: LineRange;
  text: string;
}

/** Three times as many, or the code as it is written, found no more in the benchmark. */
const MAX_WORDS = 24;
const MAX_CHARACTERS = 400;
const MIN_WORDS = 3;
const MAX_LINE = 400;
/** Past its head, a table of data says nothing new. */
const MAX_CHUNKS = { code: 2000, other: 60 };

const WORD = /\p{Lu}{2,}s?(?!\p{Ll})|[\p{Lu}\p{Ll}\p{Lo}][\p{Ll}\p{Lo}\p{Lm}\p{M}]+/gu;
const CASE_CHANGE = /(?<=\p{Ll})(?=\p{Lu})|_+/gu;
const LICENCE = /copyright|licensed under|spdx-license|permission is hereby|apache license/i;
const MARKUP =
  /<\/?(?:p|b|i|li|ul|pre|code|em|summary|remarks|returns|param|see|typeparam)\b[^>]*>|@\w+|https?:\/\/\S+/g;
const KEYWORDS = new Set(
  `abstract as auto await bool boolean break case catch const constexpr def defp do elif else end err export extends false
   final fn for fun func function if impl import in inline int internal is let mut new nil none not null override private
   protected pub public readonly return self static string template this throws true try typename undefined val var void`.split(
    /\s+/,
  ),
);

export const isEmbedded = isOwnWork;

/** The name by which code imports it. */
export const nameOf = ({ path }: IndexedFile) =>
  /([^/]+?)(?:\/(?:index|__init__|mod))?(?:\.\w+)?$/.exec(path)![1]!;

const wordsOf = (text: string) => (text.match(WORD) ?? []).map((word) => word.toLowerCase());

/** Each chunk as its names, then its comments, then the other words of its code. */
export function chunkTextsOf(file: IndexedFile, text: string): ChunkText[] {
  const { chunks, symbols, lineKinds } = layoutOf(file.analysis);
  const sourceLines = text.split('\n');
  const isProse = file.language.category === 'prose';
  const limit = MAX_CHUNKS[file.language.category === 'code' || isProse ? 'code' : 'other'];
  return chunks.slice(0, limit).flatMap(({ lines, symbol }) => {
    const textOf = (kind: number) =>
      sourceLines
        .slice(lines[0] - 1, lines[1])
        .flatMap((line, at) => (lineKinds[lines[0] - 1 + at] === kind ? line.slice(0, MAX_LINE) : []))
        .join('\n');
    const own = symbols[symbol];
    const names = [nameOf(file), symbols[own?.parent ?? -1]?.name, own?.name];
    const heading = new Set(wordsOf(names.join(' ')));
    const comments = textOf(LineKind.comment);
    const sentences = `${LICENCE.test(comments) ? '' : comments} ${isProse ? textOf(LineKind.code) : ''}`;
    const prose = wordsOf(sentences.replace(MARKUP, ' '));
    const said = new Set([...heading, ...prose]);
    const code = new Set(wordsOf(textOf(LineKind.code)).filter((it) => !KEYWORDS.has(it) && !said.has(it)));
    const body = [...prose, ...code].slice(0, MAX_WORDS);
    if (body.length < MIN_WORDS && !own) return [];
    return { lines, text: `${[...heading].join(' ')}: ${body.join(' ')}`.slice(0, MAX_CHARACTERS) };
  });
}

/** The first words of a task's prose. People say what matters first. */
export async function queryTextOf({ lines }: Wording): Promise<string> {
  const prose = lines.slice(0, MAX_WORDS).filter(({ kind }, at) => at === 0 || kind !== 'code');
  // The model may be on a server.
  const { text } = await redact(prose.map((line) => line.text).join('\n'));
  const words = text.replace(CASE_CHANGE, ' ').match(/[\p{L}\p{M}\p{N}'’]+/gu) ?? [];
  return words.slice(0, MAX_WORDS).join(' ').slice(0, MAX_CHARACTERS);
}
