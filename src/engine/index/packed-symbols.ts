import { decodeUtf8, type Unpacked } from '../base/packed';
import { type CodeSymbol, SYMBOL_KINDS } from '../languages/symbols';
import { readTermStream } from '../text/term-stream';
import { hashTerm } from '../text/terms';

export const SYMBOLS = {
  symbolFields: 'u32',
  symbolNames: 'u8',
  /** The hash of each symbol's exact name. */
  nameHashes: 'u32',
  /** The terms of each name, one name after another. */
  nameTerms: 'u32',
} as const;

export type PackedSymbols = Unpacked<typeof SYMBOLS>;

/** A symbol with its name ready to be searched, so that no query has to split and stem it. */
export interface IndexedSymbol extends CodeSymbol {
  hash: number;
  /** The last is the whole name. */
  terms: number[];
}

const FIELDS = 8;

export function packSymbols(symbols: CodeSymbol[]): PackedSymbols {
  const names = symbols.map(({ name }) => `${name.replace(/\n/g, ' ')}\n`).join('');
  const { terms, stream, lineEnds } = readTermStream(names);
  const symbolFields = new Uint32Array(symbols.length * FIELDS);
  const nameHashes = new Uint32Array(symbols.length);
  symbols.forEach(({ name, kind, lines, signature, docLine, parent }, index) => {
    const fields = [
      SYMBOL_KINDS.indexOf(kind),
      lines[0],
      lines[1],
      signature[0],
      signature[1],
      docLine,
      parent + 1,
      lineEnds[index]!,
    ];
    symbolFields.set(fields, index * FIELDS);
    nameHashes[index] = hashTerm(name);
  });
  const nameTerms = new Uint32Array(stream).map((term) => terms[term]!);
  return { symbolFields, symbolNames: Buffer.from(names), nameHashes, nameTerms };
}

export function unpackSymbols({
  symbolFields: fields,
  symbolNames,
  nameHashes,
  nameTerms,
}: PackedSymbols): IndexedSymbol[] {
  const names = decodeUtf8(symbolNames).split('\n');
  const symbols: IndexedSymbol[] = [];
  for (let at = 0, term = 0; at < fields.length; at += FIELDS) {
    const terms = new Array<number>(fields[at + 7]! - term);
    for (let i = 0; i < terms.length; i++) terms[i] = nameTerms[term++]!;
    symbols.push({
      name: names[symbols.length]!,
      kind: SYMBOL_KINDS[fields[at]!]!,
      lines: [fields[at + 1]!, fields[at + 2]!],
      signature: [fields[at + 3]!, fields[at + 4]!],
      docLine: fields[at + 5]!,
      parent: fields[at + 6]! - 1,
      hash: nameHashes[symbols.length]!,
      terms,
    });
  }
  return symbols;
}

export function countSymbols({ nameHashes }: PackedSymbols): number {
  return nameHashes.length;
}
