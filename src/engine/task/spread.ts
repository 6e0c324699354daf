/** How far a change goes beyond the code that it names. */

/** `callers`: each use must follow. `chain`: so must the uses of those, as when a function becomes asynchronous. */
export type Spread = 'none' | 'callers' | 'chain';

const CHAIN =
  /\b(?:make|making|convert|turn|migrate|switch|port|rewrite|change|refactor|move|replace|become|should be)\b.{0,120}\b(?:a?sync(?:hronous(?:ly)?|io)?|await|promises|coroutines?|suspend(?:ing)?|non-?blocking|thread-?safe|cancell?able|fallible)\b(?! (?:tests?|docs?|examples?)\b)|\b(?:thread|pass|propagate)\b.{1,60}\b(?:through(?:out)?|down)\b/i;
const CALLERS =
  /\b(?:change|changing|alter|update|redesign|rework)\b.{0,60}\b(?:signature|return type|public api|interface|schema)\b|\b(?:add|remove|drop|reorder)\b.{0,30}\b(?:required )?(?:parameters?|arguments?) (?:to|from|of)\b|\breturn\b.{1,60}\binstead of\b|\bbreaking change/i;
const MAX_READ = 400;

export function spreadOf(task: string): Spread {
  const text = task.slice(0, MAX_READ);
  return CHAIN.test(text) ? 'chain' : CALLERS.test(text) ? 'callers' : 'none';
}
