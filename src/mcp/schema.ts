import type { StandardSchemaWithJSON } from '@modelcontextprotocol/server';
import * as z from 'zod';
import type { Profile } from './profiles';
import type { Tool } from './tools';

type Arguments = Record<string, unknown>;

const A_PAGE = 'give a whole number from 1';
const PAGE = z.int(A_PAGE).min(1, A_PAGE).optional();
export const PAGING = z.object({ page: PAGE });
/** An agent pays for the listing at every turn. A wrong value gets an error that states these. */
const UNLISTED = ['$schema', 'minimum', 'maximum', 'minLength', 'maxLength', 'pattern', 'default'];

const known = new Map<string, StandardSchemaWithJSON<Arguments>>();

/** Remembered, since the HTTP server builds its tools anew for each request. */
export function schemaOf(name: string, tool: Tool, profile: Profile): StandardSchemaWithJSON<Arguments> {
  const key = `${profile} ${name}`;
  if (!known.has(key)) known.set(key, describe(tool, profile));
  return known.get(key)!;
}

function describe(
  { operation, inputs, more = [], isPaged }: Tool,
  profile: Profile,
): StandardSchemaWithJSON<Arguments> {
  const shape = operation.input.shape as Record<string, z.ZodType>;
  const listed = [...inputs, ...(['full', 'edit'].includes(profile) ? more : [])].map(
    (name) => [name, shape[name]!] as const,
  );
  const json = z.toJSONSchema(z.object({ ...Object.fromEntries(listed), ...(isPaged && { page: PAGE }) }), {
    io: 'input',
  });
  const compact = {
    ...withoutLimits(json),
    properties: Object.fromEntries(
      Object.entries(json.properties ?? {}).map(([name, it]) => [name, withoutLimits(it as object)]),
    ),
  };
  // The operation checks the arguments, and fills in the defaults. What a smaller profile does not list still works.
  const accepted = z.looseObject({});
  return {
    '~standard': { ...accepted['~standard'], jsonSchema: { input: () => compact, output: () => compact } },
  };
}

function withoutLimits(schema: object): Record<string, unknown> {
  return Object.fromEntries(Object.entries(schema).filter(([keyword]) => !UNLISTED.includes(keyword)));
}
