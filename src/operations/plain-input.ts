/** Models and forms send `null`, `""` and `"2000"` where a schema wants nothing or a number. */
import * as z from 'zod';
import { parseCount } from '../engine/text/numbers';

type Field = z.core.JSONSchema.JSONSchema;

const NOTHING = /^(|null|none|undefined)$/i;
const NUMBER = /^-?\d+(?:\.\d+)?$/;
const BOOLEANS = new Map([
  ['true', true],
  ['1', true],
  ['false', false],
  ['0', false],
]);

const isEmpty = (value: unknown) => value === null || value === '';

const schemas = new WeakMap<z.ZodObject, Field>();

/** `given`, with each value as it is plainly meant. What has no plain meaning stays, for the schema to refuse. */
export function plainInput(input: z.ZodObject, given: Record<string, unknown>): Record<string, unknown> {
  if (!schemas.has(input)) schemas.set(input, z.toJSONSchema(input, { io: 'input', unrepresentable: 'any' }));
  return plainObject(schemas.get(input)!, given) as Record<string, unknown>;
}

function plainObject({ properties = {}, required = [] }: Field, given: unknown): unknown {
  if (typeof given !== 'object' || given === null || Array.isArray(given)) return given;
  const entries = Object.entries(given).flatMap(([name, value]: [string, unknown]) => {
    const field = Object.hasOwn(properties, name) ? properties[name] : undefined;
    if (typeof field !== 'object') return [[name, value] as const];
    return !required.includes(name) && isNothing(field, value) ? [] : [[name, plain(field, value)] as const];
  });
  return Object.fromEntries(entries);
}

function isNothing({ type, minItems }: Field, value: unknown): boolean {
  // An empty list is a value of its own, where one is allowed.
  if (Array.isArray(value)) return (type !== 'array' || !!minItems) && value.every(isEmpty);
  if (typeof value !== 'string') return value === null;
  // "None" may well be the word that is searched for.
  return type === 'string' ? value.trim() === '' : NOTHING.test(value.trim());
}

function plain(field: Field, value: unknown): unknown {
  const word = typeof value === 'string' || typeof value === 'number' ? String(value).trim() : '';
  switch (field.type) {
    case 'integer':
    case 'number': {
      const count = field.type === 'integer' && typeof value === 'string' ? parseCount(word) : undefined;
      return count ?? (NUMBER.test(word) ? Number(word) : value);
    }
    case 'boolean':
      return BOOLEANS.get(word.toLowerCase()) ?? value;
    case 'string':
      if (Array.isArray(value) && value.length === 1) return plain(field, value[0]);
      if (field.enum)
        return field.enum.find((it) => String(it).toLowerCase() === word.toLowerCase()) ?? value;
      return typeof value === 'number' || typeof value === 'boolean' ? String(value) : value;
    case 'array':
      return plainList((field.items ?? {}) as Field, value);
    case 'object':
      return plainObject(field, fromJson(value));
    default: {
      const table = field.anyOf?.find(({ type }) => type === 'object');
      return table ? plainObject(table, value) : value;
    }
  }
}

function plainList(item: Field, value: unknown): unknown[] {
  const parsed = fromJson(value);
  const items: unknown[] = Array.isArray(parsed) ? parsed : [value];
  return items.filter((it) => !isEmpty(it)).map((it) => plain(item, it));
}

/** A path such as `[id].tsx` is no JSON, and stays as it is. */
function fromJson(value: unknown): unknown {
  try {
    return typeof value === 'string' ? JSON.parse(value) : value;
  } catch {
    return value;
  }
}
