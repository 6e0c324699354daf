import { increase } from '../../base/collections';
import { CONFLICT_NOTE } from '../../files/read/notebook';
import type { Language } from '../../languages/language';
import { membersOf } from '../../languages/members/members';
import { outline } from '../../languages/outline';
import { LineKind, type Outline } from '../../languages/symbols';
import type { TermStream } from '../../text/term-reader';
import { readTermStream } from '../../text/term-stream';
import { importLinesOf, packAnalysis } from '../analysis';
import { packSymbols } from '../packed-symbols';
import { type Analysed, type FileRef, readFile } from './jobs';

const GENERATED_NOTICE =
  /@generated|^\W*(?:this (?:file|code) (?:is|was|has been) )?(?:auto-?|automatically |code )generated\b|generated\b.{0,120}\bdo not (?:edit|modify)|do not (?:edit|modify)\b.{0,120}generated|^\W*generated(?: by| from| on|:)/im;
const NOTICE_CHARACTERS = 1000;
const MAX_IN_NAMES = 63;
const MINIFIED_LINE_LENGTH = 300;

export async function analyseFile(file: FileRef, outlineOf = outline): Promise<Analysed> {
  const source = await readFile(file);
  if ('skipped' in source) return source;
  const { stamp, key, text, language } = source;
  return key === file.key ? { stamp, key } : { stamp, key, blob: analyse(text, language, outlineOf) };
}

/** For a file that brings the outliner down: no symbols, and every line is code. */
export function noOutline(text: string): Outline {
  const lineCount = text.split('\n').length - Number(text === '' || text.endsWith('\n'));
  return { symbols: [], lineKinds: new Uint8Array(lineCount).fill(LineKind.code) };
}

export function analyse(text: string, language: Language, outlineOf = outline): Uint8Array<ArrayBuffer> {
  const termStream = readTermStream(text);
  const { symbols, lineKinds } = outlineOf(text, language);
  const packed = packSymbols(symbols);
  const isMinified = text.length > 2000 && text.length / lineKinds.length > MINIFIED_LINE_LENGTH;
  const isMachineWritten =
    language.category !== 'prose' && (isMinified || GENERATED_NOTICE.test(text.slice(0, NOTICE_CHARACTERS)));
  const members = isMinified ? [] : membersOf(text, language, { symbols, lineKinds });
  return packAnalysis({
    ...termStream,
    ...packed,
    inNames: countInNames(termStream.terms, packed.nameTerms),
    imported: importedTerms(termStream, lineKinds),
    lineKinds,
    memberNames: Buffer.from([...new Set(members.map(({ name }) => `${name}\n`))].join('')),
    facts: Uint32Array.of(text.length, Number(isMachineWritten), Number(text.startsWith(CONFLICT_NOTE))),
  });
}

function countInNames(terms: Uint32Array, nameTerms: Uint32Array): Uint8Array {
  const counts = new Map<number, number>();
  for (const term of nameTerms) increase(counts, term | 0);
  const inNames = new Uint8Array(terms.length);
  for (let i = 0; i < terms.length && counts.size > 0; i++)
    inNames[i] = Math.min(MAX_IN_NAMES, counts.get(terms[i]! | 0) ?? 0);
  return inNames;
}

function importedTerms(termStream: TermStream, lineKinds: Uint8Array): Uint32Array {
  const indexes = new Set<number>();
  for (const line of importLinesOf({ ...termStream, lineKinds }))
    for (const index of line) indexes.add(index);
  return new Uint32Array([...indexes]).map((index) => termStream.terms[index]!);
}
