/** How an order begins. A `sweep` tends to touch every use of something. */
import { stemmer } from 'stemmer';

export type Verb = 'add' | 'fix' | 'sweep' | 'other';

const VERBS: Record<Verb, string> = {
  add: 'accept add added allow create define enable export expose extend implement introduce let provide support',
  fix: `avoid catch check correct disallow ensure escape fix guard handle honor honour ignore keep preserve prevent reject
        resolve respect restore skip stop`,
  sweep: `consolidate convert deduplicate delete deprecate drop eliminate extract inline merge migrate move refactor remove
          rename replace rewrite simplify split switch unify use`,
  other: `adjust align allocate also always apply better build bump cache call cancel clarify clear close consider copy
          defer detect disable do emit enforce exclude expand fall fallback filter flush force hide highlight improve include
          increase initialize invalidate limit log made make mark match more no normalize only optimize pass prefer print put
          raise recognize reduce relax render reorder repair report require reset return reuse revert run sanitize send set
          shorten silence sort speed store strip suppress throw track treat try turn tweak update upgrade validate wait warn
          wrap write`,
};

const BY_STEM = new Map(
  Object.entries(VERBS).flatMap(([verb, words]) =>
    words.split(/\s+/).map((word) => [stemmer(word), verb as Verb] as const),
  ),
);
const FIRST_WORD = /^\W*(?:(?:please|can you|could you|\w{4,}ly),? )?([a-z]+)\s+\S/;
/** These make a noun of a verb, as in "validation" and "error handling". */
const NOUN = /(?:ion|er|ment|ing)$/;
const VERBS_LIKE_NOUNS = /^(?:better|consider|defer|filter|fixing|implement|prefer|render|reorder)$/;

export function verbOf(title: string): Verb | undefined {
  const word = FIRST_WORD.exec(title.slice(0, 100).toLowerCase())?.[1];
  if (!word || (NOUN.test(word) && !VERBS_LIKE_NOUNS.test(word))) return undefined;
  return BY_STEM.get(stemmer(word));
}
