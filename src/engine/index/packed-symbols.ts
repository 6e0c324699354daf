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

export function unpackSymbols(packed: PackedSymbols): IndexedSymbol[] {
  const { symbolFields, nameHashes, nameTerms } = packed;
  const names = symbolNamesOf(packed);
  const symbols: IndexedSymbol[] = [];
  for (let at = 0, term = 0; at < nameHashes.length; at++) {
    const { kind, lines, signature, parent } = extentAt(packed, at);
    const terms: number[] = [];
    while (term < nameTermsStart(packed, at + 1)) terms.push(nameTerms[term++]!);
    const docLine = symbolFields[at * FIELDS + 5]!;
    symbols.push({ name: names[at]!, kind, lines, signature, docLine, parent, hash: nameHashes[at]!, terms });
  }
  return symbols;
}

/** Where a symbol is and what, for which no name need be decoded. */
export type Extent = Pick<CodeSymbol, 'kind' | 'lines' | 'signature' | 'parent'>;

export function extentAt({ symbolFields: fields }: PackedSymbols, symbol: number): Extent {
  const at = symbol * FIELDS;
  return {
    kind: SYMBOL_KINDS[fields[at]!]!,
    lines: [fields[at + 1]!, fields[at + 2]!],
    signature: [fields[at + 3]!, fields[at + 4]!],
    parent: fields[at + 6]! - 1,
  };
}

/** Where a symbol's terms start in `nameTerms`. They end where those of the next start. */
export const nameTermsStart = ({ symbolFields }: PackedSymbols, symbol: number) =>
  symbol > 0 ? symbolFields[symbol * FIELDS - 1]! : 0;

export const symbolNamesOf = ({ symbolNames }: PackedSymbols) => decodeUtf8(symbolNames).split('\n');

export function countSymbols({ nameHashes }: PackedSymbols): number {
  return nameHashes.length;
}
