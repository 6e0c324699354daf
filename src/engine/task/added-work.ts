/** The orders in a rewritten task that the original does not give. */
import { termsOfText } from '../text/terms';
import { classifyTask } from './classify';
import { isReportWord } from './report-words';
import { readTaskLines } from './task-lines';

/** Verbs that ask for a change. "Find the cause" and "make sure that it works" only say how to go about one. */
const WORK = String.raw`(?:add|build|bump|change|clean|convert|correct|create|delete|deploy|document|drop|extract|fix|implement|improve|introduce|make(?! (?:sure|certain|no\b|the (?:smallest|minimal|change|fix)))|migrate|moderni[sz]e|move|optimi[sz]e|port|redesign|refactor|reformat|remove|rename|reorgani[sz]e|repair|replace|restructure|rewrite|simplify|speed|split|switch|tidy|translate|update|upgrade|write)`;
const LEAD_IN = String.raw`(?:(?:and|also|then|next|finally|additionally|afterwards|plus|please|in addition|as well|(?:while|since) you(?:['’]re| are) (?:at it|there)|(?:you|we) (?:should|must|can|could|need to)|(?:can|could) you|feel free to|go ahead and|be sure to|(?:don['’]t forget|remember) to),? )*`;
const ORDER = new RegExp(`^${LEAD_IN}(${WORK}) (.+)`, 'i');
const BOUNDARY = new RegExp(`[.!?;:](?:\\s+|$)|(?:,| and| then) (?=${LEAD_IN}${WORK} )`, 'i');
const MARKER = /^[\s>#*-]*(?:\d+[.)] )?(?:\[[ x]\] )?\**/;
const MAX_CLAUSES = 200;

interface Clause {
  text: string;
  verb?: string;
  intent: string;
  terms: string[];
}

function clausesOf(task: string): Clause[] {
  return readTaskLines(task)
    .filter(({ kind, text }) => kind !== 'code' || /^\s*(?:[-*]|\d+[.)]) /.test(text))
    .flatMap(({ text }) => text.replace(MARKER, '').split(BOUNDARY))
    .map((text) => text.trim())
    .filter((text) => /\S \S/.test(text))
    .slice(0, MAX_CLAUSES)
    .map((text) => {
      const [, verb, object = text] = ORDER.exec(text) ?? [];
      const words = object.split(/\s+/).filter((word) => !isReportWord(word));
      const { intent } = classifyTask(verb ? `${verb} ${object}` : text);
      return { text, verb: verb?.toLowerCase(), intent, terms: termsOfText(words.join(' ')) };
    });
}

/** The same sort of work on the same thing. "Fix it" has no thing of its own. */
function restates(order: Clause, own: Clause): boolean {
  const shared = order.terms.filter((term) => own.terms.includes(term)).length;
  const isSameSort = order.verb === own.verb || order.intent === own.intent;
  const isBare = order.terms.length === 0 && !/\b(?:everything|all|rest)\b/i.test(order.text);
  return isSameSort && (isBare || shared >= Math.max(1, Math.min(order.terms.length, own.terms.length) / 2));
}

export function addedWork(original: string, rewritten: string): string[] {
  const [before, after] = [clausesOf(original), clausesOf(rewritten)];
  const isKept = (own: Clause) => after.some((it) => it.text === own.text || restates(it, own));
  const isOld = (order: Clause) => before.some((own) => own.text === order.text || restates(order, own));
  const fresh = after.filter((it) => it.verb && !isOld(it));
  // A request that is gone may have been put in other words, and a report with no order implies one.
  const reworded = before.length === 0 ? 1 : before.filter((own) => !isKept(own)).length;
  const isImplied = ({ intent }: Clause) => intent === 'debug' && !before.some(({ verb }) => verb);
  return fresh
    .filter((it) => !isImplied(it))
    .slice(reworded)
    .map(({ text }) => text);
}
