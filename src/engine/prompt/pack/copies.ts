import type { Excerpt } from '../../index/corpus';
import type { Meaning } from '../../ranking/meaning';
import { textIn } from '../../text/redacted-text';
import type { Offer } from './offers';

/** Comparing every pair would take longer than the rest of the packing. */
const COMPARED_OFFERS = 60;

/**
 * Puts last the offers that say nearly the same as a better one from another file. Embeddings see no numbers or
 * operators, so one is dropped only if its text is the same too, and only for a question: a change may need each copy.
 */
export function withCopiesLast(offers: Offer[], meaning: Meaning | undefined, isChange: boolean): Offer[] {
  if (!meaning) return offers;
  const seen: (Excerpt & { text: string })[] = [];
  const copies = new Map<Offer, 'same' | 'alike'>();
  for (const offer of offers.slice(0, COMPARED_OFFERS)) {
    const { file, layout, source, mention } = offer.file;
    const { lines } = layout.chunks[offer.passage]!;
    const excerpt = { file, lines, text: textIn(source, lines).replace(/\s+/g, '') };
    const alike = mention
      ? []
      : seen.filter((other) => other.file !== file && meaning.areAlike(other, excerpt));
    if (alike.length === 0) seen.push(excerpt);
    else copies.set(offer, alike.some(({ text }) => text === excerpt.text) ? 'same' : 'alike');
  }
  const last = [...copies].flatMap(([offer, kind]) => (isChange || kind === 'alike' ? offer : []));
  return [...offers.filter((offer) => !copies.has(offer)), ...last];
}
