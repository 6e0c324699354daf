import { expect } from 'vitest';

export interface ShownFile {
  path: string;
  detail: 'full' | 'slices' | 'signatures' | 'path';
  /** Text by line number. */
  lines: Map<number, string>;
  /** The symbols beside a path. */
  names?: string[];
}

/** Reads a prompt back as a Markdown reader would: a block ends at the first fence that can close it. */
export function readPrompt(prompt: string): { files: ShownFile[]; task: string } {
  if (!prompt.startsWith('# Code\n')) return { files: [], task: prompt };
  const rest = prompt.split('\n').slice(1);
  const files: ShownFile[] = [];
  for (let line = rest.shift(); line !== '# Task'; line = rest.shift()) {
    if (line === undefined) throw new Error('The prompt has no task.');
    const [, listed, names] = /^- (.+?)(?:: (.+))?$/.exec(line) ?? [];
    if (listed) files.push({ path: listed, detail: 'path', lines: new Map(), names: names?.split(', ') });
    const [, path, note] = /^## (.+) \((.+)\)$/.exec(line) ?? [];
    if (!path) continue;
    const closing = new RegExp(`^ {0,3}${/^`{3,}/.exec(rest.splice(0, 2)[1])[0]}\`*\\s*$`);
    const length = rest.findIndex((text) => closing.test(text));
    files.push({ path, ...readBlock(note, rest.splice(0, length + 1).slice(0, -1)) });
  }
  return { files, task: rest.slice(1).join('\n') };
}

function readBlock(note: string, body: string[]): Omit<ShownFile, 'path'> {
  const lines = new Map<number, string>();
  if (note === 'signatures') {
    for (const line of body) lines.set(parseInt(line), line.slice(line.indexOf(': ') + 2));
    return { detail: 'signatures', lines };
  }
  if (note.startsWith('lines')) {
    expect(note).toBe(`lines 1-${body.length}`);
    body.forEach((text, index) => lines.set(index + 1, text));
    return { detail: 'full', lines };
  }
  while (body.length > 0) {
    const [, first, last = first] = /^@@ lines? (\d+)(?:-(\d+))? @@$/.exec(body.shift());
    for (let line = Number(first); line <= Number(last); line++) lines.set(line, body.shift());
  }
  return { detail: 'slices', lines };
}

/** Every line that a prompt shows of one file, joined. */
export function shownText(prompt: string, path: string): string | undefined {
  const file = readPrompt(prompt).files.find((shown) => shown.path === path);
  return file && [...file.lines.values()].map((line) => `${line}\n`).join('');
}
