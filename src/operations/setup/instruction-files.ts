import { existsSync, lstatSync } from 'node:fs';
import { join } from 'node:path';
import type { Client } from './clients';
import { isTable } from './config-format';
import { readText, withoutMark } from './files';
import { holdsOnlyInstructions } from './instructions';

/** Some agents read only the first file that they find, so a new one can switch off the project's own. */
export interface InstructionFiles {
  /** The agent's files, in its order. The instructions join the first that exists. */
  joins: string[];
  /** Made if there is none of those. */
  creates: string;
  /** One of `joins` that hides other files by being there. It goes if it holds nothing but Pith's lines. */
  hides?: string;
  /** Where the client's settings name further files: after `joins`, or instead of all others. */
  setting?: { path: string[]; userFile: string; replaces?: boolean };
}

export interface InstructionPlaces {
  target: string;
  /** To be deleted. */
  obstacle?: string;
  /** Wherever an earlier run may have put the instructions. */
  all: string[];
}

/** A cloned repository chooses these names, so they may not lead to a file of another kind. */
const PLAIN_MARKDOWN_NAME = /^[\w.-]+\.md$/i;

export async function findInstructionPlaces(
  client: Client,
  { joins, creates, hides, setting }: InstructionFiles,
  project: string,
): Promise<InstructionPlaces> {
  const inProject = (name: string) => join(project, name);
  const named = setting ? await namesIn(client, [client.file, setting.userFile], setting.path) : [];
  const isReplaced = setting?.replaces && named.length > 0;
  const obstacle = hides && (await isOnlyPiths(inProject(hides))) ? inProject(hides) : undefined;
  const existing = (isReplaced ? named : [...joins, ...named])
    .map(inProject)
    .find((path) => path !== obstacle && existsSync(path));
  return {
    target: existing ?? inProject(isReplaced ? named[0]! : creates),
    obstacle,
    all: [...new Set([...joins, ...named, creates])].map(inProject),
  };
}

async function isOnlyPiths(path: string): Promise<boolean> {
  if (!lstatSync(path, { throwIfNoEntry: false })?.isFile()) return false;
  return readText(path)
    .then((text) => holdsOnlyInstructions(withoutMark(text)))
    .catch(() => false);
}

/** From the first file that has the setting. The client takes nothing from one that does not parse. */
async function namesIn({ format }: Client, files: string[], path: string[]): Promise<string[]> {
  for (const file of files) {
    const settings = await readText(file)
      .then((text) => format.parse(withoutMark(text)))
      .catch(() => undefined);
    const value = path.reduce((table, key) => (isTable(table) ? table[key] : undefined), settings);
    if (value === undefined) continue;
    return [value]
      .flat()
      .filter((name): name is string => typeof name === 'string' && PLAIN_MARKDOWN_NAME.test(name));
  }
  return [];
}
