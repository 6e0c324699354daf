import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { PithError } from '../../base/errors';
import { pithFolder } from '../../base/home';
import { didYouMean } from '../../base/nearest';
import { readLinkedRules, readRules } from '../../files/read/read-source';
import type { Root } from '../../files/roots';
import { type Format, FORMATS } from './formats';

const CONTEXT = /\{\{ *context(?::(markdown|xml|plain))? *\}\}/;
const TASK = /\{\{ *task *\}\}/;

const ALIASES = new Map([
  ['md', 'markdown'],
  ...['text', 'txt', 'plaintext', 'plain text', 'plain-text'].map((it) => [it, 'plain'] as const),
]);

const isBuiltIn = (name: string): name is keyof typeof FORMATS => Object.hasOwn(FORMATS, name);

/** The built-in formats, and then the templates. */
export async function listFormats(roots: Root[]): Promise<string[]> {
  return [...new Set([...Object.keys(FORMATS), ...(await findTemplates(roots)).keys()])];
}

/** The format that `typed` means, in any case. A template of that very name comes first. */
export async function formatNamed(typed: string, roots: Root[]): Promise<string> {
  if (isBuiltIn(typed)) return typed;
  const names = await listFormats(roots);
  const plain = typed
    .trim()
    .toLowerCase()
    .replace(/^\.|(?<=.)\.md$/, '');
  return (
    names.find((it) => it === typed) ??
    names.find((it) => it.toLowerCase() === plain) ??
    ALIASES.get(plain) ??
    typed
  );
}

export async function findFormat(name: string, roots: Root[]): Promise<Format> {
  if (isBuiltIn(name)) return FORMATS[name];
  const template = (await findTemplates(roots)).get(name);
  if (template) return formatOf(template.path, (await template.read(template.path)) ?? '');
  const names = await listFormats(roots);
  throw new PithError(
    'invalid-input',
    `There is no format "${name}". ${didYouMean(name, names)}The formats are ${names.join(', ')}, and any NAME.md that you put in .pith/templates.`,
  );
}

/** By name. The user's own win over a workspace's. */
async function findTemplates(roots: Root[]) {
  const places = [
    ...roots.map(({ folder }) => ({ folder: join(folder, '.pith', 'templates'), read: readRules })),
    { folder: join(pithFolder('config'), 'templates'), read: readLinkedRules },
  ];
  const templates = new Map<string, { path: string; read: typeof readRules }>();
  for (const { folder, read } of places) {
    for (const file of (await readdir(folder).catch(() => [])).sort()) {
      if (/.\.md$/i.test(file)) templates.set(file.slice(0, -3), { path: join(folder, file), read });
    }
  }
  return templates;
}

function formatOf(path: string, template: string): Format {
  const [before = '', style = 'markdown', after, ...more] = template.split(CONTEXT);
  if (after === undefined || more.length > 0 || !TASK.test(template) || !isBuiltIn(style)) {
    throw new PithError(
      'bad-config',
      `The template ${path} must be a text file with {{context}} in it once, and {{task}}. Correct it, or choose another format.`,
    );
  }
  // Split and joined, so that nothing in the task is read as a placeholder or a replacement pattern.
  const fill = (text: string, task: string) => text.split(TASK).join(task);
  return { ...FORMATS[style], frame: (task) => [fill(before, task), fill(after, task)] };
}
