import { parse as parseJsonc } from 'jsonc-parser';
import type { SourceFile } from '../language';
import type { Tree } from './dialect';

export type Table = Record<string, unknown>;

const known = new WeakMap<SourceFile, Table>();

export const tableOf = (value: unknown): Table =>
  typeof value === 'object' && value !== null ? (value as Table) : {};

export const stringsOf = (value: unknown): string[] => [value].flat().filter((it) => typeof it === 'string');

/** The content of a JSON, YAML or TOML file. One that cannot be parsed is empty, as it often is while being typed. */
export async function manifestOf({ read }: Tree, file: SourceFile): Promise<Table> {
  let table = known.get(file);
  if (table) return table;
  const text = await read(file);
  if (text === undefined) return {};
  known.set(file, (table = tableOf(await parse(text, file).catch(() => undefined))));
  return table;
}

async function parse(text: string, { language }: SourceFile): Promise<unknown> {
  if (language.id === 'toml') return (await import('smol-toml')).parse(text);
  if (language.id === 'yaml') return (await import('yaml')).parse(text, { logLevel: 'error' });
  return parseJsonc(text, [], { allowTrailingComma: true });
}
