/** What the collections and helpers of a language give back. Nothing is known of other libraries. */
import { wordSet } from '../../languages/semantics/semantics';
import {
  classOf,
  FROM_OUTSIDE,
  instanceOf,
  type Lazy,
  type Outside,
  outside,
  UNKNOWN,
  type Value,
} from './values';

const MAPS = /(?:dict|map|mapping|^record)$/i;
const AWAITABLES = wordSet('Promise PromiseLike Awaitable Coroutine Future Task Deferred');
const ANYTHING = wordSet('any Any unknown object Object Function');
const NOTHING = wordSet('None void never undefined NoReturn');
/** Types that have the members of their first argument. */
const WRAPPERS = wordSet(`Optional Annotated ClassVar Final Required NotRequired InitVar NonNullable Readonly
  Partial Omit Pick Exclude Extract NoInfer`);
const GIVE_ELEMENT = wordSet('get pop shift at find findLast popleft setdefault get_nowait deref Load');
const GIVE_RECEIVER = wordSet(
  'filter slice splice concat sort toSorted reverse toReversed copy catch finally',
);
const KEEP_ITEMS = wordSet('list tuple set frozenset sorted reversed iter deque from Set');
const KEEP_VALUE = wordSet(`copy deepcopy replace structuredClone freeze assign append closing nullcontext
  partial memoize once debounce throttle useCallback OnceValue`);
const MAKE_BUILTIN = wordSet('dict defaultdict str bytes bytearray int float open compile getLogger');
export const TAKE_CALLBACK = wordSet(
  'forEach map flatMap filter find findLast findIndex some every sort toSorted then',
);

const all = (items: Lazy[]) => items.flatMap((it) => it());
const orUnknown = (item?: Lazy) => item?.() ?? [UNKNOWN];

/** What a subscript gives. */
export function elementOf({ name, items }: Outside): Value[] {
  if (items.length === 0) return [/^(?:str|string|bytes)$/.test(name) ? outside(name) : UNKNOWN];
  return /^tuple$/i.test(name) ? all(items) : orUnknown(MAPS.test(name) ? items[1] : items[0]);
}

/** What a loop gives. */
export function itemOf(value: Outside): Value[] {
  if (/^(?:Readonly)?Map$/.test(value.name)) return [outside('tuple', ...value.items)];
  return MAPS.test(value.name) ? orUnknown(value.items[0]) : elementOf(value);
}

export function awaited(value: Value): Value[] {
  return value.is === 'outside' && AWAITABLES.has(value.name) ? orUnknown(value.items.at(-1)) : [value];
}

/** The values of a type from outside, given its arguments. */
export function typeFromOutside({ name }: Outside, args: Lazy[], call: (callee: Value) => Value[]): Value[] {
  const first = () => orUnknown(args[0]);
  if (ANYTHING.has(name)) return [UNKNOWN];
  if (NOTHING.has(name)) return [];
  if (WRAPPERS.has(name)) return first();
  if (name === 'Union') return all(args);
  if (name === 'type' || name === 'Type') return first().map(classOf);
  if (name === 'InstanceType') return first().map(instanceOf);
  if (name === 'Awaited') return first().flatMap(awaited);
  return name === 'ReturnType' ? first().flatMap(call) : [outside(name, ...args)];
}

interface Call {
  args: Lazy[];
  typeArgs: Lazy[];
  isNew?: boolean;
  itemsOf: (value: Lazy | undefined) => Value[];
  resultOf: (callback: Lazy | undefined) => Value[];
}

export function resultFromOutside(callee: Outside, call: Call): Value[] {
  const { name, receiver, isInstance, items } = callee;
  const { args, typeArgs, isNew, itemsOf } = call;
  if (receiver) return resultOfMethod(receiver, name, call);
  if (isInstance) return name === 'Callable' ? orUnknown(items.at(-1)) : [FROM_OUTSIDE];
  const listOf = (item: Lazy) => [outside('list', item)];
  const pairs = (...parts: Lazy[]) => listOf(() => [outside('tuple', ...parts)]);
  const elements = () => orUnknown(args[0]).flatMap((it) => (it.is === 'outside' ? elementOf(it) : UNKNOWN));
  if (typeArgs.length > 0) return isNew ? [outside(name, ...typeArgs)] : [UNKNOWN];
  if (KEEP_ITEMS.has(name)) return listOf(() => itemsOf(args[0]));
  if (KEEP_VALUE.has(name)) return orUnknown(args[0]);
  switch (name) {
    case 'cast':
      return orUnknown(args[0]).map(instanceOf);
    case 'type':
      return orUnknown(args[0]).map(classOf);
    case 'next':
    case 'min':
    case 'max':
      return itemsOf(args[0]);
    case 'enumerate':
      return pairs(
        () => [outside('int')],
        () => itemsOf(args[0]),
      );
    case 'zip':
      return pairs(...args.map((it) => () => itemsOf(it)));
    case 'values':
      return listOf(elements);
    case 'entries':
      return pairs(() => [outside('string')], elements);
    case 'useMemo':
      return call.resultOf(args[0]);
    case 'getattr':
      return [UNKNOWN];
  }
  // A mock or a proxy stands in for something else.
  const isMade = (isNew ?? /^[A-Z]/.test(name)) && !/Mock|Proxy/.test(name);
  return [isMade || MAKE_BUILTIN.has(name) ? outside(name, ...items) : FROM_OUTSIDE];
}

function resultOfMethod(receiver: Outside, name: string, { args, resultOf }: Call): Value[] {
  const element = () => elementOf(receiver);
  const [key = () => [UNKNOWN]] = receiver.items;
  if (/^(?:str|string)$/.test(receiver.name)) return [receiver];
  if (GIVE_ELEMENT.has(name) && receiver.items.length > 0) return element();
  if (GIVE_RECEIVER.has(name)) return [receiver];
  switch (name) {
    case 'values':
      return [outside('list', element)];
    case 'keys':
      return [outside('list', key)];
    case 'items':
    case 'entries':
      return [outside('list', () => [outside('tuple', key, element)])];
    case 'map':
      return [outside('Array', () => resultOf(args[0]))];
    case 'then':
      return [outside('Promise', () => resultOf(args[0]).flatMap(awaited))];
  }
  return [receiver.items.length > 0 || GIVE_ELEMENT.has(name) ? UNKNOWN : FROM_OUTSIDE];
}
