/** The functions that JavaScript's objects hold. */
import { symbolAt } from '../enclosing';
import { isCloser, type Item, itemStart, readItem } from './items';
import { add, headBefore, isCode, itemsFrom, lineAt, MAX_DEPTH, type Search } from './search';

const ENTRY = /^(?:(?:async|get|set) )?\*?['"]?([\w$\u00aa-\uffff-]+)['"]?(?: ?: ?(.*)|(?:<>)?\(\).*\{\})$/;
const FUNCTION_VALUE = /^(?:async ?)?(?:function\b|(?:<.*>)?\(\)[^=]*=>|[\w$]+ ?=>)/;
/** These take a function and give data. */
const GIVES_DATA =
  /^(?:new |await |z\.)|\.(?:map|flatMap|filter|reduce|find\w*|some|every|sort|toSorted|from|then|replace\w*)\(\)/;

export function readObjects(search: Search): void {
  const { text, rules, symbols } = search;
  let readTo = 0;
  const indexes = new Map(rules.objects ? symbols.map((symbol, index) => [symbol, index]) : []);
  for (const { 0: match, index } of rules.objects ? text.matchAll(rules.objects) : []) {
    if (index < readTo || !isCode(search, index)) continue;
    const around = symbolAt(symbols, lineAt(search, index));
    if (around?.kind === 'section') continue;
    const value = readItem(search, index + match.length, text.length, 'statement');
    readTo = value.next;
    readValue(search, value, around ? indexes.get(around)! : -1, 0);
  }
}

/** Looks for objects in an expression: itself, its arguments, and what an arrow function gives. */
function readValue(search: Search, value: Item, parent: number, depth: number): void {
  const { text } = search;
  if (depth > MAX_DEPTH || !/=>|\bfunction\b|\)[^;{}()]{0,80}\{/.test(text.slice(value.start, value.end)))
    return;
  for (const opener of value.openers) {
    const isObject = text[opener] === '{';
    if (text[opener] === '[' || (isObject && opener > value.start && !/:\s*$/.test(headBefore(text, opener))))
      continue;
    for (const item of itemsFrom(search, opener + 1, value.end, true)) {
      const [, name, held] = (isObject && ENTRY.exec(item.head)) || [];
      if (name && (held === undefined || FUNCTION_VALUE.test(held) || wrapsFunction(search, item, held)))
        add(search, name, 'method', item, parent);
      else readValue(search, item, parent, depth + 1);
    }
  }
}

/** As in `save: debounce(() => …)`. */
function wrapsFunction(search: Search, { openers, end }: Item, held: string): boolean {
  if (!/^[\w$.]+ ?(?:<>)?[.(]/.test(held) || GIVES_DATA.test(held)) return false;
  const last = openers.at(-1);
  if (last === undefined || search.text[last] !== '(') return false;
  for (let at = itemStart(search, last + 1, end); at < end && !isCloser(search.text[at]);) {
    const argument = readItem(search, at, end, 'comma');
    if (FUNCTION_VALUE.test(argument.head)) return true;
    at = itemStart(search, argument.next, end);
  }
  return false;
}
