import {
  findNodeAtLocation,
  getNodeValue,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from 'jsonc-parser';
import * as z from 'zod';
import { firstFound } from '../../base/collections';
import { PithError } from '../../base/errors';
import { meantBy } from '../../base/nearest';

/** What pasting and Windows bring into a file, by the token that the parser stops at. */
const USUAL_FAULTS: [sign: RegExp, step: string][] = [
  [/^```/, 'Remove the lines of the Markdown fence.'],
  [/^['‘’“”„]/, 'Write straight double quotes.'],
  [/^".*\\/, 'Write "/" between folders.'],
  [/^#/, 'Start a comment with "//".'],
  [/^[\p{Z}\p{Cf}]/u, 'Remove the unseen character there, such as a no-break space.'],
];

/** Reads JSON with comments and trailing commas. A fault is reported with its line and column. */
export function parseSettings<Schema extends z.ZodObject>(
  path: string,
  text: string,
  schema: Schema,
): z.output<Schema> {
  const fail = (offset: number, problem: string): never => {
    const before = text.slice(0, offset).split('\n');
    throw new PithError('bad-config', `${path}:${before.length}:${before.at(-1)!.length + 1}: ${problem}`);
  };

  const errors: ParseError[] = [];
  let tree: Node | undefined;
  try {
    tree = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  } catch {
    // The parser reports every fault but running out of stack.
    return fail(0, 'this is nested too deeply to be read. Settings are one object of texts and lists.');
  }
  if (errors[0]) {
    const problem = printParseErrorCode(errors[0].error)
      .replace(/\B[A-Z]/g, ' $&')
      .toLowerCase();
    const { offset, length } = errors[0];
    const [, step = 'Correct it there.'] =
      USUAL_FAULTS.find(([sign]) => sign.test(text.slice(offset, offset + length))) ?? [];
    return fail(offset, `this is not valid JSON (${problem}). ${step}`);
  }

  const again = tree && repeatedKeyIn(tree);
  if (again)
    return fail(again.offset, `"${again.value}" is set twice, and only one could count. Join the two.`);

  const result = schema.safeParse(tree ? getNodeValue(tree) : {});
  if (result.success) return result.data;
  const issue = result.error.issues[0]!;
  const place = issue.path.filter((step) => typeof step !== 'symbol');
  if (issue.code === 'unrecognized_keys') {
    const key = issue.keys[0]!;
    const offset = findNodeAtLocation(tree!, [...place, key])?.parent?.offset ?? 0;
    const keys = keysAt(schema, place);
    const meant = meantBy(key, keys);
    const step = meant ? `Did you mean "${meant}"?` : `The settings there are ${keys.join(', ')}.`;
    return fail(offset, `there is no setting "${key}". ${step}`);
  }
  const subject =
    place.length > 0 ? `"${place.filter((step) => typeof step === 'string').join('.')}"` : 'the file';
  return fail(findNodeAtLocation(tree!, place)?.offset ?? 0, `${subject} ${issue.message}.`);
}

function repeatedKeyIn({ type, children = [] }: Node): Node | undefined {
  const seen = new Set<unknown>();
  const keys = type === 'object' ? children.map((property) => property.children![0]!) : [];
  return keys.find(({ value }) => seen.size === seen.add(value).size) ?? firstFound(children, repeatedKeyIn);
}

/** The keys of the object that `place` leads to. */
function keysAt(schema: z.core.$ZodType | undefined, place: (string | number)[]): string[] {
  if (schema instanceof z.ZodOptional) return keysAt(schema.unwrap(), place);
  if (schema instanceof z.ZodArray) return keysAt(schema.element, place.slice(1));
  if (schema instanceof z.ZodRecord) return keysAt(schema.valueType, place.slice(1));
  if (schema instanceof z.ZodUnion) return schema.options.flatMap((option) => keysAt(option, place));
  if (!(schema instanceof z.ZodObject)) return [];
  const shape = schema.shape as Record<string, z.ZodType>;
  return place.length === 0 ? Object.keys(shape) : keysAt(shape[place[0]!], place.slice(1));
}
