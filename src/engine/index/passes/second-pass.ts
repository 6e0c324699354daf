import type { Language } from '../../languages/language';
import { outline } from '../../languages/outline';
import { parseSymbols } from '../../languages/parse';
import { findSecrets } from '../../text/secrets/find';
import { countTokens } from '../../text/tokens/count';
import { packParsed } from '../analysis';
import { packSymbols } from '../packed-symbols';

export async function parse(text: string, language: Language): Promise<Uint8Array<ArrayBuffer>> {
  const symbols = (await parseSymbols(text, language)) ?? outline(text, language).symbols;
  const isFreeOfSecrets = Uint8Array.of(Number((await findSecrets(text, language)).length === 0));
  return packParsed({ tokens: Uint32Array.of(countTokens(text)), isFreeOfSecrets, ...packSymbols(symbols) });
}
